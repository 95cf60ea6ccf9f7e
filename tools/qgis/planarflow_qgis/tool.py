"""Runs the planarflow command."""

import json
import os
import shutil
import subprocess
from typing import Any

from qgis.core import QgsProcessingException, QgsProcessingFeedback

from .environment import users_settings


def questions() -> list[dict[str, Any]]:
    """The registry. Raises if the command is missing, or is too old to have one."""
    return list(run(["describe"], QgsProcessingFeedback())["questions"])


def run(arguments: list[str], feedback: QgsProcessingFeedback) -> dict[str, Any]:
    """Returns the command's JSON. Its warnings go to the log, and its error ends the algorithm."""
    program = shutil.which(os.environ.get("PLANARFLOW", "planarflow"))
    if program is None:
        raise QgsProcessingException(
            "The planarflow command is not on the PATH. Install it, or set PLANARFLOW to its path"
        )
    command = [program, *arguments, "--json"]
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe, env=users_settings(os.environ)
    ) as process:
        output, errors = _wait(process, feedback)
    if process.returncode != 0:
        raise QgsProcessingException(errors.decode(errors="replace").strip() or "Cancelled")
    report = dict(json.loads(output))
    for warning in report.get("warnings", []):
        feedback.pushWarning(warning)
    return report


def _wait(
    process: "subprocess.Popen[bytes]", feedback: QgsProcessingFeedback
) -> tuple[bytes, bytes]:
    while True:
        try:
            return process.communicate(timeout=0.2)
        except subprocess.TimeoutExpired:
            if feedback.isCanceled():
                process.terminate()
