// Package manual holds only the test that runs the commands shown in the README and the guides.
package manual
