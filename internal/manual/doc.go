// Package manual holds only tests: of the README and every page in docs, of the library's
// documentation, and of the rules on imports that the architecture states.
package manual
