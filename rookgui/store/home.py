"""Where the user's codes and settings live."""

import os
from pathlib import Path

import platformdirs


def _moved_home() -> Path | None:
    home = os.environ.get("ROOKGUI_HOME")
    return Path(home).expanduser() if home else None


def best_codes_folder() -> Path:
    return (_moved_home() or platformdirs.user_data_path("rookgui", appauthor=False)) / "best"


def settings_path() -> Path:
    return (_moved_home() or platformdirs.user_config_path("rookgui", appauthor=False)) / "settings.json"
