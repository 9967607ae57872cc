# #region advance
curl -sS "$RPC_URL" -H 'content-type: application/json' \
  -d '{"jsonrpc":"2.0","id":1,"method":"stakesim_ethereum_advanceEpochs","params":[10]}'
# #endregion

# #region bigint
rpc stakesim_ethereum_addValidators \
  "[{\"withdrawalAddress\":\"$ACCOUNT\",\"compounding\":true,\"amountGwei\":\"64000000000\",\"active\":true}]" |
  pick 'result[0].amountGwei'
# #endregion

# #region beacon
curl -sS "$BEACON_URL/eth/v1/beacon/states/head/validator_balances?id=0,1"
# #endregion
