# #region check
node make-deposits.mjs
npx stakesim deposits check deposit_data.json --network hoodi --withdrawal-address "$ACCOUNT" \
  --rpc "$RPC_URL" --beacon "$BEACON_URL"
# #endregion

# #region wrong-network
npx stakesim deposits check deposit_data.json --network mainnet || echo "It exited with $?."
# #endregion

# #region build
export BATCH_DEPOSIT="$(pick contracts.batchDeposit < node.json)"
npx stakesim deposits build deposit_data.json --network hoodi --withdrawal-address "$ACCOUNT" \
  --rpc "$RPC_URL" --beacon "$BEACON_URL" --batch-deposit "$BATCH_DEPOSIT" --out transactions.json
# #endregion

# #region co-sign
npx stakesim deposits check transactions.json --network hoodi --withdrawal-address "$ACCOUNT" \
  --rpc "$RPC_URL" --beacon "$BEACON_URL"
# #endregion

# #region send
npx stakesim deposits send deposit_data.json --network hoodi --withdrawal-address "$ACCOUNT" \
  --rpc "$RPC_URL" --beacon "$BEACON_URL" --batch-deposit "$BATCH_DEPOSIT" --from "$ACCOUNT"
# #endregion
