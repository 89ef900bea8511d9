module example.com/tally

go 1.26.0

require github.com/unwind-lang/unwind v0.0.0

// This builds the example against the checkout around it. Drop it in a copy, and name a release above.
replace github.com/unwind-lang/unwind => ../../..
