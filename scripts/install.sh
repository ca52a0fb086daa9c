# Installs what the build needs and says so. Sourced by the other scripts.

fail() {
  echo "error: $*" >&2
  exit 1
}

step() { echo "==> $*" >&2; }

# apt_install PACKAGE…: installs those that are missing.
apt_install() {
  command -v apt-get >/dev/null || fail "please install $* (there is no apt-get to do it with)"
  local package missing=() sudo=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" = 0 ] || sudo=(sudo)
  echo "Installing ${missing[*]} with apt-get" >&2
  "${sudo[@]}" apt-get update -qq >&2
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

need_rust() {
  export PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
  command -v cc >/dev/null || apt_install build-essential
  command -v cargo >/dev/null && return
  command -v curl >/dev/null || apt_install curl ca-certificates
  echo "Installing Rust with rustup" >&2
  curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path >&2
}

# Vite needs Node.js 20.19 or 22.12. Where the system's is older, a newer one goes into .tools.
need_node() {
  export PATH="$PWD/.tools/node_modules/.bin:$PATH"
  command -v npm >/dev/null || apt_install nodejs npm
  if ! node -e 'process.exit(process.features.require_module ? 0 : 1)'; then
    echo "Installing Node.js 22 into .tools with npm" >&2
    npm install --silent --prefix .tools node@22 >&2
    hash -r
  fi
  if [ ! www/node_modules/.package-lock.json -nt www/package-lock.json ]; then
    echo "Installing the page's packages with npm" >&2
    npm ci --silent --prefix www >&2
  fi
}

# Sets CHROMIUM, unless it is set already.
need_chromium() {
  local name
  for name in "${CHROMIUM:-}" chromium chromium-browser google-chrome; do
    if [ -n "$name" ] && command -v "$name" >/dev/null; then
      CHROMIUM=$(command -v "$name")
      export CHROMIUM
      return
    fi
  done
  apt_install chromium fonts-inter
  export CHROMIUM=/usr/bin/chromium
}

# The libraries that the benchmark compares with. Nothing else uses them.
need_peers() {
  local into=target/bench
  [ ! $into/installed -nt www/bench/requirements.txt ] || [ ! $into/installed -nt scripts/install.sh ] || return 0
  python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
  echo "Installing the peers into $into with pip and npm" >&2
  python3 -m venv $into/python
  $into/python/bin/pip install --quiet -r www/bench/requirements.txt >&2
  npm install --silent --no-save --prefix $into udsv@0.7.3 klinecharts@10.0.2 lightweight-charts@5.4.0 pinets@0.9.34 >&2
  touch $into/installed
}

# Sets FIREFOX, unless it is set already.
need_firefox() {
  FIREFOX=$(command -v "${FIREFOX:-}" || command -v firefox-esr || command -v firefox) || {
    apt_install firefox-esr
    FIREFOX=/usr/bin/firefox-esr
  }
  export FIREFOX
}

# Sets WEBKIT_DRIVER, unless it is set already. WebKit has no headless mode, so it also needs Xvfb for a screen.
need_webkit() {
  command -v Xvfb >/dev/null || apt_install xvfb
  WEBKIT_DRIVER=$(command -v "${WEBKIT_DRIVER:-}" || command -v WebKitWebDriver) || {
    apt_install webkit2gtk-driver
    WEBKIT_DRIVER=/usr/bin/WebKitWebDriver
  }
  export WEBKIT_DRIVER
}
