# #region stake
API_KEY="$(pick credentials.apiKey < node.json)"
curl -sS "$API_URL/stakes" -H "authorization: Bearer $API_KEY" -H 'content-type: application/json' \
  -H "idempotency-key: $(node -p 'crypto.randomUUID()')" \
  -d "{\"withdrawal_pubkey\":\"$ACCOUNT\",\"fee_recipient\":\"$ACCOUNT\",\"amount\":\"32000000000\"}" > stake.json
npx stakesim deposits send stake.json --network hoodi --rpc "$RPC_URL" --from "$ACCOUNT" --yes
rpc stakesim_ethereum_advanceUntil "[\"$(pick stake.pubkey < stake.json)\",\"active_ongoing\"]" | pick result.status
# #endregion

# #region fault
rpc stakesim_api_injectFault '[{"kind":"rateLimit","path":"/voluntary-exit-message","times":1}]' > /dev/null
for attempt in 1 2; do
  curl -sS -o /dev/null -w "attempt $attempt: %{http_code}\n" -H "authorization: Bearer $API_KEY" \
    "$API_URL/voluntary-exit-message/$(pick stake.pubkey < stake.json)"
done
# #endregion
