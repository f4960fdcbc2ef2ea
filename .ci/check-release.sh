#!/usr/bin/env bash
# Builds tests/Release against each release, and runs it on today's runtime, both rebuilt and not.
# PACKAGES is a folder that holds today's packages. Without it, they are packed from the working tree.
set -euo pipefail
scratch=$(realpath "${1:?usage: check-release.sh SCRATCH [PACKAGES]}")/release
packages=${2:+$(realpath "$2")}
cd "$(dirname "$0")/.."
fail() { echo "$*" >&2; exit 1; }

# Each commit, with the symbol that lets the program use what it offered.
releases=(
  3ce5726cf345c1dae6ea92a64e5d0c5473b9348d:FIRST
  c9b7ceff4aef3ba6d2cde1e77fe7457a701364ab:SECOND
)

# pack TREE FOLDER: the library and the catalogue. Packing the catalogue builds the library too.
pack() {
  dotnet pack "$1/equations" --output "$2" --verbosity quiet
  dotnet pack "$1/runtime" --output "$2" --verbosity quiet --no-build
}

# build FOLDER TREE PACKAGES SYMBOL: two builds may share a version number, so each has a package cache of its own.
build() {
  local version
  version=$(dotnet msbuild "$2/runtime" -getProperty:Version)
  mkdir -p "$1"
  cp tests/Release/*.cs tests/Release/*.csproj "$1"
  NUGET_PACKAGES=$1-cache dotnet build "$1" --output "$1/bin" --verbosity quiet \
    -p:UndularVersion="$version" -p:RestoreAdditionalProjectSources="$3" -p:Release="$4"
}

echo "-- Built against today's packages"
if [[ -z $packages ]]; then
  packages=$scratch/todays-packages
  pack . "$packages"
fi
build "$scratch/rebuilt" . "$packages" "${releases[-1]#*:}"
dotnet "$scratch/rebuilt/bin/Release.dll"

for entry in "${releases[@]}"; do
  release=${entry%:*}
  folder=$scratch/${release:0:7}
  if ! git cat-file -e "$release^{commit}" 2>/dev/null; then
    [[ $(git rev-parse --is-shallow-repository) == true ]] || fail "The history lacks the release ${release:0:7}."
    echo "Skipped: this shallow clone lacks the release ${release:0:7}. 'git fetch --unshallow' brings it."
    continue
  fi

  echo "-- Built against ${release:0:7}, and run on it"
  mkdir -p "$folder/source"
  git archive "$release" | tar -x -C "$folder/source"
  pack "$folder/source" "$folder/packages"
  build "$folder/program" "$folder/source" "$folder/packages" "${entry#*:}"
  dotnet "$folder/program/bin/Release.dll"

  echo "-- Not rebuilt: that release's generated code and catalogue, on today's runtime"
  cmp --silent {"$scratch/rebuilt","$folder/program"}/bin/Undular.dll && fail "Both builds were given the same runtime."
  cp {"$scratch/rebuilt","$folder/program"}/bin/Undular.dll
  dotnet "$folder/program/bin/Release.dll"
done
