# #region watch
curl -sS -w '\n' "http://127.0.0.1:${HTTP_PORT:-8989}/health"
curl -sS "http://127.0.0.1:${HTTP_PORT:-8989}/metrics" | grep '^validator_ejector_exit_'
# #endregion
