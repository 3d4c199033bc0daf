# shellcheck shell=bash
# Finds out which system packages are missing, and installs them.

has_jdk() {
  local version
  version=$("${JAVA_HOME:+$JAVA_HOME/bin/}javac" -version 2>/dev/null) || return 1
  [[ $version =~ javac\ ([0-9]+) ]] && ((BASH_REMATCH[1] >= 17))
}

# Takes a package's Debian name, and tests for what it provides, so that any system can pass.
has_package() {
  case $1 in
    jdk) has_jdk ;;
    maven) command -v mvn ;;
    gcc) command -v cc ;;
    libc6-dev) cc -E - <<<'#include <stdio.h>' ;;
    libopenblas-dev) pkg-config --exists openblas ;;
    libfftw3-dev) pkg-config --exists fftw3 ;;
    python3-venv) python3 -c 'import ensurepip, venv' ;;
    gcc-aarch64-linux-gnu) command -v aarch64-linux-gnu-gcc ;;
    libc6-dev-arm64-cross) aarch64-linux-gnu-gcc -E - <<<'#include <stdio.h>' && [[ -d /usr/aarch64-linux-gnu/include ]] ;;
    gcc-mingw-w64-x86-64-win32) command -v x86_64-w64-mingw32-gcc ;;
    wine64) [[ -e /usr/lib/wine/wine64 ]] || command -v wine64 ;;
    dpkg-dev) command -v dpkg-shlibdeps ;;
    nodejs) command -v node ;;
    time) [[ -x /usr/bin/time ]] ;;
    qemu-user) command -v qemu-aarch64 ;;
    *) command -v "$1" ;;
  esac >/dev/null 2>&1
}

give_up() {
  echo "mibox: $*" >&2
  exit 1
}

require_packages() {
  local package answer missing=() as_root=()
  for package in "$@"; do
    has_package "$package" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  local names=${missing[*]/#jdk/openjdk-17-jdk-headless}
  command -v apt-get >/dev/null ||
    give_up "install this system's equivalents of these Debian packages, and run again: $names"
  if ((EUID != 0)); then
    if [[ -t 0 ]] && command -v sudo >/dev/null; then
      read -rp "mibox needs $names. Install with sudo apt-get? [y/N] " answer
    fi
    [[ ${answer:-} == [yY]* ]] || give_up "packages are missing; as root, run: apt-get install $names"
    as_root=(sudo)
  fi
  echo "mibox: installing $names" >&2
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  # One unreachable source fails the update, though the others may have all that is needed.
  "${apt[@]}" update >&2 </dev/null || true
  local jdk=openjdk-17-jdk-headless
  [[ $(apt-cache search --names-only "^$jdk$") ]] || jdk=default-jdk-headless
  "${apt[@]}" install -y --no-install-recommends "${missing[@]/#jdk/$jdk}" >&2 </dev/null ||
    give_up "apt-get could not install $names; see its message above"
  for package in "${missing[@]}"; do
    has_package "$package" ||
      give_up "$package is installed but not usable; check PATH, and that JAVA_HOME is a JDK of 17 or later"
  done
}

require_build_packages() {
  require_packages jdk maven cmake make gcc libc6-dev pkg-config libopenblas-dev libfftw3-dev
}
