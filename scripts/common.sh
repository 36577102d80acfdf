# shellcheck shell=bash
# Shared by the scripts in this folder. Everything here writes to standard error only, so that
# `scripts/run plot ... > picture.ppm` gives a clean file.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build

say() { printf '%s\n' "$*" >&2; }

# packages GROUP...: the names that packages.txt lists for these groups.
packages() {
  awk -v groups=" $* " 'index(groups, " " $1 " ") { for (i = 2; i <= NF && $i != "#"; i++) print $i }' \
    "$root/scripts/packages.txt"
}

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

list_packages() {
  say "Install these packages, or your system's equivalents, and try again:"
  printf '%s\n' "$*" | fold -s -w 100 | sed 's/^/  /' >&2
}

# install_packages GROUP...: installs what is missing on Debian and Ubuntu. Elsewhere CMake is the judge.
install_packages() {
  local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  wanted=$(packages "$@" | xargs)
  has_apt || return 0
  for package in $wanted; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  say "Installing ${missing[*]}"
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  # One unreachable source fails the update but seldom the installation.
  "${apt[@]}" update </dev/null >&2 || true
  if ! "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >&2; then
    list_packages "${missing[@]}"
    return 1
  fi
}

# configure FOLDER [CMAKE_ARGUMENT...]: quiet unless it fails. A folder that exists keeps its settings.
configure() {
  local folder=$1 log
  shift
  if [[ ! -f $folder/CMakeCache.txt ]]; then
    set -- -DCMAKE_UNITY_BUILD=ON -DMANDELSCOPE_TESTS=OFF "$@"
    if command -v ninja >/dev/null; then set -- -G Ninja "$@"; fi
  fi
  if ! log=$(cmake -S "$root" -B "$folder" "$@" 2>&1); then
    say "$log"
    has_apt || list_packages "$wanted"
    return 1
  fi
}

cores() { getconf _NPROCESSORS_ONLN; }

# compile TARGET
compile() { cmake --build "$build" --parallel "$(cores)" --target "$1" >&2; }
