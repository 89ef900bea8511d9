// Package quickstart shortens the start of the process, as an effect of being imported.
//
// Libraries fill over two megabytes of tables before main runs. In a virtual machine, the page
// faults for those take a quarter of the time of a short run, and one huge page takes almost none.
// Go initialises this package before them, since it imports almost nothing.
package quickstart
