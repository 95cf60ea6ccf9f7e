"""The environment that the command runs in.

QGIS often brings a GDAL, a PROJ and other libraries of its own, and points them to their plugins
and data through variables. The command has other versions, which fail on those files, and other
settings of GDAL would change what it reads and writes. No list of such variables is ever complete,
so this lists the opposite: those that describe the user and the way to the user's data.
"""

from collections.abc import Mapping
from fnmatch import fnmatchcase

ACCOUNT = "HOME USER LOGNAME PATH TMPDIR TZ LANG LANGUAGE LC_*"
DATABASES = "PG* KRB5CCNAME KRB5_CONFIG"
NETWORK = "*_proxy *_PROXY SSL_CERT_* CURL_CA_BUNDLE GDAL_HTTP_* GDAL_PROXY_AUTH"
CLOUD_STORAGE = "AWS_* AZURE_* GS_* GOOGLE_APPLICATION_CREDENTIALS OSS_* SWIFT_*"
KEPT = f"{ACCOUNT} {DATABASES} {NETWORK} {CLOUD_STORAGE}".split()


def users_settings(environment: Mapping[str, str]) -> dict[str, str]:
    return {
        name: value
        for name, value in environment.items()
        if any(fnmatchcase(name, pattern) for pattern in KEPT)
    }
