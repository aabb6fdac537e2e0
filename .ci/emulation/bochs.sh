#!/usr/bin/env bash
# bochs.sh DIR PROGRAM SCRIPT: boots Linux on an emulated Skylake-X, and runs SCRIPT there with sh.
# The guest has PROGRAM in /bin and whatever DIR/guest held. What SCRIPT leaves in /out comes back
# in DIR/out. Fails if SCRIPT does.
set -euo pipefail

work=$(readlink -f "$1") program=$(readlink -f "$2") script=$3
linux=${XDG_CACHE_HOME:-$HOME/.cache}/precessa/linux-for-bochs
if ! "$(dirname "$0")/unpack_debian.sh" "$linux" amd64 linux-image-cloud-amd64; then
  echo "cannot run: apt's sources do not have Debian's linux-image-cloud-amd64" >&2
  exit 77
fi

cd "$work"
rm -rf out cd console out.base64
mkdir -p guest/{bin,dev,out,proc,sys,tmp} cd/isolinux
cp /bin/busybox "$program" guest/bin
ldd "$program" | grep -o '/[^ ]*' | xargs cp -L --parents -t guest
echo "$script" >guest/script
cat >guest/init <<'END'
#!/bin/busybox sh
/bin/busybox --install -s /bin
mount -t proc proc /proc; mount -t sysfs sysfs /sys; mount -t devtmpfs dev /dev
sh -eu /script
echo "guest: exit status $?"
tar cz out | base64 >/dev/ttyS1
poweroff -f
END
chmod +x guest/init
(cd guest && find . | cpio --quiet -o -H newc) >cd/initrd

cp "$linux"/boot/vmlinuz-* cd/linux
cp /usr/lib/ISOLINUX/isolinux.bin /usr/lib/syslinux/modules/bios/ldlinux.c32 cd/isolinux
# Linux rejects the sizes that Bochs 2.7 gives for compacted register states, and then turns AVX off.
cat >cd/isolinux/isolinux.cfg <<'END'
default linux
label linux
  kernel /linux
  append initrd=/initrd console=ttyS0 quiet noxsaves clearcpuid=xsaves,xsavec mitigations=off cryptomgr.notests
END
genisoimage -quiet -o cd.iso -b isolinux/isolinux.bin -c isolinux/boot.cat -no-emul-boot \
  -boot-load-size 4 -boot-info-table cd

cat >bochsrc <<'END'
megs: 512
cpu: model=corei7_skylake_x, ips=200000000
clock: sync=none
sound: driver=dummy
display_library: term
ata0-master: type=cdrom, path=cd.iso, status=inserted
boot: cdrom
com1: enabled=1, mode=file, dev=console
com2: enabled=1, mode=file, dev=out.base64
log: bochs.log
END
# Debian's Bochs starts in its debugger, and wants a terminal. A guest that panics never stops.
echo c >debugger
TERM=vt100 script -qc 'timeout --foreground -s KILL 3600 bochs -q -f bochsrc -rc debugger' screen.log \
  </dev/null >/dev/null || true

if [[ ! -s console ]]; then
  echo "Linux did not boot: see bochs.log and screen.log in $work" >&2
  exit 1
fi
tr -d '\r' <console
grep -q '^guest: exit status 0' console
tr -d '\r' <out.base64 | base64 -d | tar xzm
