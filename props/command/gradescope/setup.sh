#!/bin/sh
# Written by `unwind init`, and yours to change.
# Gradescope runs this once, as root, to make the autograder's image.
set -eu

# Add whatever else a submission needs in order to build.
apt-get update
DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends {packages}

install -m 755 /autograder/source/unwind /usr/local/bin/unwind
useradd --create-home student
