<?xml version="1.0" encoding="UTF-8"?>
<network>
<nodes><node id="1" x="0" y="0"/><node id="2" x="9" y="0"/><node id="3" x="9" y="9"/></nodes>
<links capperiod="07:00:00">
<link id="a" from="1" to="2" length="9" freespeed="13.9" capacity="3600" modes="car,bike"><attributes>
<attribute name="disallowedNextLinks">{"car":[["b"],["b","c"]]}</attribute></attributes></link>
<link id="b" from="2" to="3" length="9" capacity="1.5e3"/>
<link id="c" from="3" to="1" capacity="9" modes="pt"/>
</links>
</network>
