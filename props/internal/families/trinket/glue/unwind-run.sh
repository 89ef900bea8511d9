#!/bin/sh
# Written by `unwind init`, and yours to change.
# Usage: sh unwind-run.sh FOLDER PROGRAM [ARGUMENT...]
#
# Compiles and runs one program with what unwind-build.sh left in FOLDER.
build=$1 program=$2
shift 2

# A test may have a .options file beside it.
flag=
grep -qs '^no_builtins' "${program%.*}.options" && flag=' -no-builtins'

# Several programs run at once, so each gets a folder of its own that looks like yours.
work=$(mktemp -d "$build/run.XXXXXX") || exit
read -r extension <"$build/extension"
mkdir "$work/input" "$work/output" && cp -- "$program" "$work/input/unwind.$extension" && cd "$work" && ln -s ../copy/* . || exit

# The starter's compiler exits with 0 when it refuses a program, but then it writes no assembly.
sh -ec "$(sed "s| input/unwind\\.|$flag&|" ../compile.sh)" </dev/null >&2 && [ -s output/unwind.s ] && sh -e ../link.sh </dev/null >&2 && output/unwind.run "$@"
status=$?
cd .. && rm -rf -- "$work"

# The shell has turned a crash into a status, which would pass for a properly reported error.
if [ $status -gt 128 ] && [ $status -lt 160 ]; then
	ulimit -c 0
	kill -s "$(kill -l $status)" $$
fi
exit $status
