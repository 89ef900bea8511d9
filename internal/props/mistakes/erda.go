package mistakes

import "github.com/unwind-lang/unwind/internal/props/family"

var erda = []family.Mistake{
	respelt("if-not-is-if", "if-not takes the branch that if would.", "(if-not ", "(if "),
	respelt("begin0-gives-last", "begin0 gives its last value; it should give its first.", "(begin0 ", "(let () "),
	respelt("default-always-falls-back", "default gives its second expression even when the first is good.", "(default ", "(let () "),
	respelt("let-is-sequential", "A binding of let sees the ones before it, as in let*; it should see none of them.", "(let (", "(let* ("),
	respelt("pre-unless-is-when", "A pre-unless alert fires when its test holds; it should fire when it does not.", " pre-unless ", " pre-when "),
	respelt("pre-when-runs-late", "A pre-when alert is checked after the call; it should keep the function from running.", " pre-when ", " post-when "),
	respelt("handler-stops-at-bad", "A #:handler function stops at a Bad argument; it should be called with it.", " #:handler", ""),
	respelt("direct-stops-at-bad", "A #:direct function stops at a Bad argument; it should be called with no checks.", " #:direct ", " "),
}
