// Package subprocess starts a command, tells why it did not start or how it ended,
// and ends it together with the processes that it started.
package subprocess
