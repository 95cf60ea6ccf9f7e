// The files that the build embeds for the map page.
#pragma once

namespace planarflow {

extern const char* const leaflet_css;
extern const char* const leaflet_js;
extern const char* const page_css;
extern const char* const page_js;

}  // namespace planarflow
