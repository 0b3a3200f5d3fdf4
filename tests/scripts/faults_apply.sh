#!/usr/bin/env bash
# The planted faults are patches against the real source, so they must move with it.
exec ci/faults --check
