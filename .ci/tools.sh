# shellcheck shell=bash
# The tools that the scripts in this folder use, with their versions.

declare -A go_tools=(
	[golangci-lint]=github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
	[actionlint]=github.com/rhysd/actionlint/cmd/actionlint@v1.7.12
	[apidiff]=golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5
)

tool_folder=$(go env GOBIN)
tool_folder=${tool_folder:-$(go env GOPATH | cut -d: -f1)/bin}
PATH="$tool_folder:$PATH"

# need_go_tools NAME... installs each tool, unless its version is there already.
need_go_tools() {
	local name installed
	for name; do
		installed=$(go version -m "$tool_folder/$name" 2>/dev/null | awk '$1 == "mod" { print $3 }' || true)
		[[ "$installed" == "${go_tools[$name]##*@}" ]] || go install "${go_tools[$name]}"
	done
}

# need_programs PROGRAM:PACKAGE... installs the Debian package of each program that is missing.
need_programs() {
	local need missing=() as_root=(env DEBIAN_FRONTEND=noninteractive)
	for need; do
		command -v "${need%%:*}" >/dev/null || missing+=("${need##*:}")
	done
	((${#missing[@]})) || return 0
	((EUID == 0)) || as_root=(sudo "${as_root[@]}")
	if ! command -v apt-get >/dev/null || ! command -v "${as_root[0]}" >/dev/null; then
		echo "cannot install packages without apt-get and either root or sudo; install these and try again: ${missing[*]}" >&2
		return 1
	fi
	"${as_root[@]}" apt-get update -qq
	"${as_root[@]}" apt-get install -y -qq libc6-dev "${missing[@]}"
}
