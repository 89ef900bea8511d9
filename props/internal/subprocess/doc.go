// Package subprocess ends a command together with the processes that it started.
package subprocess
