#!/usr/bin/env bash
# Installs PySpark from PyPI into .cache, and runs the tests on a cluster of two executors on loopback.
# They use the module, the job and the library from a packed tarball, as users do.
# Arguments go to pytest.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
environment="$here/../../.cache/spark-venv"

if [[ -z ${JAVA_HOME:-} ]] && ! command -v java >/dev/null; then
  echo "Spark needs Java 17 or later. Install it, or set JAVA_HOME." >&2
  exit 2
fi
"$environment/bin/python" -m pip --version &>/dev/null || python3 -m venv --clear "$environment"
"$environment/bin/python" -m pip install --quiet --disable-pip-version-check --requirement "$here/requirements.txt"

unset SPARK_HOME SPARK_CONF_DIR
export PATH="$environment/bin:$PATH" SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=127.0.0.1

packed=$(mktemp -d)
trap 'rm -rf "$packed"' EXIT
(cd "$here/../.." && npm pack --ignore-scripts --silent --pack-destination "$packed" >/dev/null)
tar -xzf "$packed"/*.tgz -C "$packed"
# The driver finds the dependencies there, as after `npm install`. The executors do not.
ln -s "$here/../../node_modules" "$packed/node_modules"
# `python -m` imports from the current folder first.
cd "$packed/package/integrations/spark"
python -m pytest -p no:cacheprovider "$here/test" "$@"
