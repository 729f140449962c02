#!/bin/sh
# install.sh install DESTDIR PREFIX BUILD VERSION, or install.sh uninstall DESTDIR PREFIX.
# Uninstalling removes just the files that the manifest lists.
set -eu

prefix=$3
root=$2$3
manifest=$root/share/navtab/manifest

uninstall() {
    [ -f "$manifest" ] || return 0
    while IFS= read -r path; do rm -f "$root/$path"; done <"$manifest"
    rm -f "$manifest"
    for folder in share/navtab include/navtab lib/cmake/navtab; do
        [ ! -d "$root/$folder" ] || find "$root/$folder" -depth -type d -empty -exec rmdir {} \;
    done
}

# put MODE FILE PATH
put() {
    mkdir -p "$(dirname "$root/$3")"
    echo "$3" >>"$manifest"
    install -m "$1" "$2" "$root/$3"
}

# fill MODE TEMPLATE PATH
fill() {
    quoted=$(printf '%s' "$prefix" | sed 's/[\\&|]/\\&/g')
    scratch=$(mktemp)
    sed -e "s|@PREFIX@|$quoted|g" -e "s|@VERSION@|$version|g" "$2" >"$scratch"
    put "$1" "$scratch" "$3"
    rm "$scratch"
}

umask 022
uninstall
[ "$1" = install ] || exit 0
build=$4
version=$5

mkdir -p "$root/share/navtab"
put 755 "$build/navtab" bin/navtab
put 755 tools/package/navtab-gen bin/navtab-gen
put 644 "$build/libnavtab.a" lib/libnavtab.a
for file in runtime/*/*.h generated/*.h; do
    put 644 "$file" "include/navtab/${file##*/}"
done
fill 644 tools/package/navtab.pc.in lib/pkgconfig/navtab.pc
put 644 tools/package/navtabConfig.cmake lib/cmake/navtab/navtabConfig.cmake
fill 644 tools/package/navtabConfigVersion.cmake.in lib/cmake/navtab/navtabConfigVersion.cmake
for page in docs/man/*.1; do
    put 644 "$page" "share/man/man1/${page##*/}"
done

# The generator makes bundles from the runtime's and the tests' sources.
find generator spec runtime tests/support -type f ! -path 'tests/*.lua' | sort | while IFS= read -r file; do
    put 644 "$file" "share/navtab/$file"
done
chmod 755 "$root/share/navtab/generator/navtab-gen"
