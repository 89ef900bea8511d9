package mistakes

import "github.com/unwind-lang/unwind/internal/props/family"

var letlang, erda []family.Mistake
