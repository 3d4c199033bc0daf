# shellcheck shell=bash
# The Python peers, in an environment of their own. The caller sets $root and loads packages.sh.

venv=${root:?}/build/venv
export PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=$root/tools/peers OPENBLAS_NUM_THREADS=1
# mibox finds liblsl and BrainFlow in it too.
export VIRTUAL_ENV=$venv

requirements=$root/tools/peers/requirements.txt

has_peers() {
  cmp -s "$requirements" "$venv/requirements.txt"
}

install_peers() {
  has_peers && return
  echo "mibox: installing the Python peers into build/venv" >&2
  (require_packages python3-venv) &&
    python3 -m venv "$venv" &&
    "$venv/bin/pip" install --quiet --disable-pip-version-check -r "$requirements" &&
    cp "$requirements" "$venv/requirements.txt"
}
