// Package explain is the roof over all that shows a reader why a program gives
// its answer. It has no code of its own.
//
//   - notation prints terms, results and stores in a language's own syntax.
//   - stepper turns a run of the small-step machine into steps.
//   - derive turns a big-step run into a derivation, prints it and checks it.
//   - terminal and web show steps on a terminal and in a browser.
package explain
