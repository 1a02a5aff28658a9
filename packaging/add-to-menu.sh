#!/bin/sh
# Adds the bundle that this script is in to the current user's application menu.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
mkdir -p "$data/applications" "$data/icons/hicolor/scalable/apps"
cp "$here/rookgui.svg" "$data/icons/hicolor/scalable/apps/"
{
    grep -v '^Exec=' "$here/rookgui.desktop"
    printf 'Exec="%s/rookgui" %%f\n' "$here"
} >"$data/applications/rookgui.desktop"
echo "Added rookgui to the application menu."
