#!/usr/bin/env bash
# Builds tests/Release against the first release, and runs it on today's runtime, both rebuilt and not.
# PACKAGES is a folder that holds today's packages. Without it, they are packed from the working tree.
set -euo pipefail
release=3ce5726cf345c1dae6ea92a64e5d0c5473b9348d
scratch=$(realpath "${1:?usage: check-release.sh SCRATCH [PACKAGES]}")/release
packages=${2:+$(realpath "$2")}
cd "$(dirname "$0")/.."
fail() { echo "$*" >&2; exit 1; }

if ! git cat-file -e "$release^{commit}" 2>/dev/null; then
  [[ $(git rev-parse --is-shallow-repository) == true ]] || fail "The history lacks the release, ${release:0:7}."
  echo "Skipped: this shallow clone lacks the release, ${release:0:7}. 'git fetch --unshallow' brings it."
  exit 0
fi

# pack TREE FOLDER: the library and the catalogue. Packing the catalogue builds the library too.
pack() {
  dotnet pack "$1/equations" --output "$2" --verbosity quiet
  dotnet pack "$1/runtime" --output "$2" --verbosity quiet --no-build
}

# build NAME TREE PACKAGES: two builds may share a version number, so each has a package cache of its own.
build() {
  local project=$scratch/$1 version
  version=$(dotnet msbuild "$2/runtime" -getProperty:Version)
  mkdir "$project"
  cp tests/Release/*.cs tests/Release/*.csproj "$project"
  NUGET_PACKAGES=$project-cache dotnet build "$project" --output "$project/bin" --verbosity quiet \
    -p:UndularVersion="$version" -p:RestoreAdditionalProjectSources="$3"
}

echo "-- Built against the release, and run on it"
mkdir -p "$scratch/source"
git archive "$release" | tar -x -C "$scratch/source"
pack "$scratch/source" "$scratch/released-packages"
build released "$scratch/source" "$scratch/released-packages"
dotnet "$scratch/released/bin/Release.dll"

echo "-- Rebuilt against today's packages"
if [[ -z $packages ]]; then
  packages=$scratch/todays-packages
  pack . "$packages"
fi
build rebuilt . "$packages"
dotnet "$scratch/rebuilt/bin/Release.dll"

echo "-- Not rebuilt: the release's generated code and catalogue, on today's runtime"
cmp --silent "$scratch"/{rebuilt,released}/bin/Undular.dll && fail "Both builds were given the same runtime."
cp "$scratch"/{rebuilt,released}/bin/Undular.dll
dotnet "$scratch/released/bin/Release.dll"
