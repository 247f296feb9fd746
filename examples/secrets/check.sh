#!/bin/sh
# A CI step that fails if a folder holds a secret: sh check.sh RULES FOLDER, with hayrake on the PATH.
# It lists the findings in the log, and writes secrets.sarif for the code host. Neither quotes a secret.

hayrake find --regex-file "$1" --check --sarif "$2" >secrets.sarif
status=$?

if [ "$status" -eq 1 ]; then
  hayrake find --regex-file "$1" "$2" 2>/dev/null
  echo "Revoke these secrets. If one is harmless, put gitleaks:allow in a comment on its line."
fi
exit "$status"
