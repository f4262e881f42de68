# Sourced by run and test. `set_up [extras]` makes .venv, installs the project and finds what the system lacks.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=$root/.venv

apt_install() {
    echo "These system packages are missing: $*" >&2
    if ! command -v apt-get >/dev/null; then
        echo "Those are Debian's names. Install their equivalents, then run this again." >&2
        return 1
    fi
    local as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    echo "Installing them with apt-get." >&2
    "${as_root[@]}" apt-get update -qq || true # One unreachable source need not stop the install.
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

find_python() {
    local candidate
    for candidate in "${PYTHON:-python3}" python3.14 python3.13 python3.12 python3.11; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    echo "gimbalviz needs Python 3.11 or later. Install it, or name it in the PYTHON variable." >&2
    return 1
}

set_up() {
    local extras=${1:-} python wanted stamp missing
    if ! "$venv/bin/python" -m pip --version >/dev/null 2>&1; then
        python=$(find_python)
        "$python" -c 'import ensurepip' 2>/dev/null || apt_install "$(basename "$python")-venv"
        echo "Making a virtual environment in $venv" >&2
        "$python" -m venv --clear "$venv"
    fi

    wanted="$root $(cksum <"$root/pyproject.toml")"
    stamp=$venv/installed$extras
    if [ "$(cat "$stamp" 2>/dev/null)" != "$wanted" ]; then
        echo "Installing gimbalviz and the Python packages that it needs." >&2
        "$venv/bin/python" -m pip install --quiet --editable "$root${extras:+[$extras]}"
        echo "$wanted" | tee "$stamp" >"$venv/installedlogs,video"
    fi

    [ "$(uname)" = Linux ] || return 0
    read -ra missing < <("$venv/bin/python" -c 'from gimbalviz.desktop.system import *; print(*missing_packages())')
    [[ " ${missing[*]} " != *" libglx-mesa0 "* ]] || missing+=(libgl1-mesa-dri)
    compgen -G '/usr/share/fonts/*/*' >/dev/null || missing+=(fonts-dejavu-core)
    if ! command -v Xvfb >/dev/null && { [[ $extras = *test ]] || ! has_display; }; then
        missing+=(xvfb xauth)
    fi
    [ ${#missing[@]} = 0 ] || apt_install "${missing[@]}"
}

has_display() {
    "$venv/bin/python" -c 'from gimbalviz.desktop.system import *; raise SystemExit(not has_display())'
}
