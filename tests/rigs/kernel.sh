#!/bin/bash
# Prepare what with_monitor.sh boots, once: unpack Debian's 6.12 kernel into KROOT and build fake_monitor.c for it.
# usage: kernel.sh KROOT      Prints the module's path. Nothing is installed, and root is not needed.
set -euo pipefail
HERE=$(dirname "$(realpath "$0")")
KROOT=$1

# Several test workers may start at once. One does the work while the others wait.
mkdir -p "$(dirname "$KROOT")"
exec 9> "$KROOT.lock"
flock 9

# Each step works under another name and renames its result, so an interrupted run leaves nothing half made.
if [ ! -d "$KROOT/boot" ]; then
  RELEASE=$(apt-cache search --names-only '^linux-headers-6\.12\.[0-9]+\+deb[0-9]+-common$' | cut -d- -f3 | sort -V | tail -1)
  [ -n "$RELEASE" ] || { echo "apt lists no Linux 6.12: run apt-get update, on Debian 12 or 13" >&2; exit 2; }
  rm -rf "$KROOT.partial"; mkdir "$KROOT.partial"
  (
    cd "$KROOT.partial"
    apt-get download -qq "linux-image-$RELEASE-amd64" "linux-headers-$RELEASE-"{amd64,common} "linux-kbuild-$RELEASE"
    for package in *.deb; do dpkg -x "$package" .; rm "$package"; done
    [ -d lib ] || ln -s usr/lib lib
    sed -i "s|^include /usr|include $KROOT/usr|" "usr/src/linux-headers-$RELEASE-amd64/Makefile"
    depmod -b . "$RELEASE-amd64"
  ) >&2
  mv -T "$KROOT.partial" "$KROOT"
fi

# The folder is named after the source's content, so that several checkouts can share one cache.
BUILT=$KROOT/built/$(sha256sum < "$HERE/fake_monitor.c" | cut -c1-16)
if [ ! -d "$BUILT" ]; then
  rm -rf "$BUILT.partial"; mkdir -p "$BUILT.partial"
  cp "$HERE/fake_monitor.c" "$BUILT.partial"
  echo 'obj-m := fake_monitor.o' > "$BUILT.partial/Kbuild"
  HEADERS=$KROOT/usr/src/linux-headers-$(ls "$KROOT/lib/modules")
  make -s -C "$HEADERS" M="$BUILT.partial" CONFIG_DEBUG_INFO_BTF_MODULES= modules >&2
  mv -T "$BUILT.partial" "$BUILT"
fi
echo "$BUILT/fake_monitor.ko"
