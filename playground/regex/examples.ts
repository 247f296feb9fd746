export interface Example {
  list: string;
  text: string;
}

export const SECRETS: Example = {
  list: String.raw`\bAKIA[0-9A-Z]{16}\b
gh[pousr]_[[:alnum:]]{36}
(?i)bearer (?P<token>[\w.-]{16,})
(?i)passw(?:or)?d\s*[=:]\s*(?P<value>\S+)
postgres(?:ql)?://\w+:[^@\s]+@[\w.-]+
xox[bap]-[\w-]{10,}
-----BEGIN [A-Z ]*PRIVATE KEY-----
\b[0-9a-f]{40}\b`,
  text: `09:14:02 deploy started for commit 0123456789abcdef0123456789abcdef01234567
09:14:02 reading settings from /etc/shop/settings.conf
09:14:03 connecting to postgres://shop:not-a-real-one@db.example/orders
09:14:03 the pool is ready, with 8 connections
09:14:04 uploading assets with the key AKIAEXAMPLEEXAMPLE00
09:14:07 212 files were uploaded, and 14 were unchanged
09:14:08 GET /health, Authorization: Bearer example.example.example
09:14:08 the health check passed
09:14:09 no password was needed for the cache
09:14:09 deploy finished
`,
};

export const USER_AGENTS: Example = {
  list: String.raw`Edg(?:e|A|iOS)?/(?P<version>\d+)
Firefox/(?P<version>\d+)
Chrome/(?P<version>\d+)
Version/(?P<version>\d+).*Safari/
Android (?P<version>\d+)
iPhone OS (?P<version>\d+)
Windows NT (?P<version>[\d.]+)
(?i)\w*(?:bot|spider|crawler)\b`,
  text: "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0 Safari/537.36 Edg/126.0",
};
