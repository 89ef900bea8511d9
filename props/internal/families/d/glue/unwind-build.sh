#!/bin/sh
# Written by `unwind init`, and yours to change.
# Usage: sh unwind-build.sh LANGUAGE FOLDER [type]
#
# Compiles your interpreter to FOLDER/interpreter, from a copy of its sources.
# With "type", that prints the type which your checker gives a program, and runs nothing.
# It calls the compiler itself, because the kit's way of building changes from year to year.
set -eu
lang=$1 build=$2 prints=${3:-value}
packages=str # if you use more libraries, add them here, with commas between

fail() {
	echo "unwind-build.sh: $*" >&2
	exit 1
}
has() { command -v "$1" >/dev/null; }

for tool in ocamlfind ocamllex ocamlyacc; do
	has $tool || fail "$tool is not on your PATH. If you use opam, first run: eval \$(opam env)"
done

sources=
for folder in . * src/*; do
	if [ -f "$folder/${lang}ast.ml" ] && [ -f "$folder/${lang}interp.ml" ] && [ "${folder#_}" = "$folder" ]; then
		sources=$folder
		break
	fi
done
[ -n "$sources" ] || fail "cannot find ${lang}ast.ml and ${lang}interp.ml here, or in a folder here"
for file in "$sources"/*.ml "$sources"/*.ml[ily]; do
	[ ! -f "$file" ] || cp -- "$file" "$build"
done
cd "$build"

ocamllex -q "${lang}lexer.mll"
ocamlyacc "${lang}parser.mly" 2>parser.log || fail "$(cat parser.log)"
if ocamlfind query ppx_deriving.show >/dev/null 2>&1; then
	packages=$packages,ppx_deriving.show
fi

module=$(printf %.1s "$lang" | tr '[:lower:]' '[:upper:]')${lang#?}
show=pretty_print
if grep -q show_expr "${lang}pp.ml"; then show=show_expr; fi
answer="${module}pp.$show (${module}interp.eval program)"
if [ "$prints" = type ]; then
	answer="${module}pp.pp_type (${module}type.typecheck program) \"\""
	if grep -q pp_fbtype "${lang}pp.ml"; then
		answer="Format.asprintf \"%a\" ${module}pp.pp_fbtype (${module}type.typecheck program)"
	fi
fi
cat >unwind_main.ml <<END
let () =
  let text = Lexing.from_channel (open_in Sys.argv.(1)) in
  let program = ${module}parser.main ${module}lexer.token text in
  print_endline ($answer)
END

# Lists a module's files after those that it needs, so that scratch files in the folder are left out.
seen=' ' files=
visit() {
	case $seen in *" $1 "*) return ;; esac
	seen="$seen$1 "
	[ -f "$1.ml" ] || return 0
	for needed in $(ocamlfind ocamldep -modules "$1".ml "$1".ml[i] 2>/dev/null | cut -d: -f2); do
		visit "$(printf %.1s "$needed" | tr '[:upper:]' '[:lower:]')${needed#?}"
	done
	[ ! -f "$1.mli" ] || files="$files $1.mli"
	files="$files $1.ml"
}
visit unwind_main

compiler=ocamlc
if has ocamlopt; then compiler=ocamlopt; fi
ocamlfind $compiler -w -a -package "$packages" -linkpkg $files -o interpreter ||
	fail "the interpreter in $sources does not compile"
