#!/bin/sh
# Written by `unwind init`, and yours to change.
# Usage: sh unwind-build.sh FOLDER
#
# Builds your compiler and its runtime in a copy of this folder. It asks your Makefile how it
# would make output/unwind.run, takes the steps that all programs share, and leaves the
# others in FOLDER for unwind-run.sh.
set -eu
build=$1

fail() {
	echo "unwind-build.sh: $*" >&2
	exit 1
}
need() { command -v "$1" >/dev/null || fail "$1 is not on your PATH. $2"; }

need make "Install it."
[ -f Makefile ] || [ -f makefile ] || fail "there is no Makefile in $PWD"
mkdir "$build/copy"
for entry in *; do
	case $entry in
	input | output) ;;
	# A link such as main leads back to your own _build, where it may be out of date.
	*) { [ -L "$entry" ] && [ -f "$entry" ] && [ -x "$entry" ]; } || cp -Rp -- "$entry" "$build/copy" ;;
	esac
done
cd "$build/copy"
find . -path ./_build -prune -o -name '*.o' -type f -exec rm {} + # ocamlbuild refuses to work beside these
mkdir input output

printf 'unwind-extension:\n\t@echo $(SNAKE_EXT)\n' >../extension.mk
extension=$(make -s -f [Mm]akefile -f ../extension.mk unwind-extension)
[ -n "$extension" ] || extension=$(sed -n 's|.*input/%\.\([A-Za-z0-9_-]*\).*|\1|p' [Mm]akefile | head -n 1)
echo "$extension" >../extension
: >"input/unwind.$extension"
make -B -n --no-print-directory output/unwind.run >../plan ||
	fail "your Makefile has no way to make output/unwind.run from input/unwind.$extension"

# The step that links names the runtime's C files. Each is compiled now, and its object is linked in its place.
: >../shared.sh && : >../compile.sh && : >../link.sh
# Older versions of clang linked at a fixed address, and code that relies on that is no bug.
fixed=
if [ "$(uname)" = Linux ]; then fixed=-no-pie; fi
awk -v fixed="$fixed" '
	sub(/\\$/, "") { held = held $0; next }
	{ $0 = held $0; held = "" }
	/input\/unwind\./ { print > "../compile.sh"; next }
	!/output\/unwind\./ { print "(" $0 "\n)" > "../shared.sh"; next }
	{
		flags = ""
		for (i = 1; i <= NF; i++)
			if ($i !~ /\.[cho]$/ && $i != "-o" && $i !~ /output\/unwind\./) flags = flags " " $i
		for (i = 1; i <= NF; i++)
			if ($i ~ /\.c$/) {
				print flags, "-w -c", $i, "-o", $i ".o" > "../shared.sh"
				$i = $i ".o"
			}
		if (/-o output\/unwind\.run/ && !/[;&|>]/) $0 = $0 " " fixed
		print > "../link.sh"
	}' ../plan

for tool in ocamlbuild ocamlfind dune nasm clang gcc; do
	if grep -Eq "(^|[[:space:]])$tool " ../plan; then
		need $tool "Your Makefile uses it. For OCaml's tools, try: eval \$(opam env)"
	fi
done
sh -e ../shared.sh >../build.log 2>&1 || {
	tail -n 30 ../build.log >&2
	fail "your compiler or its runtime does not build"
}
rm -r input output
