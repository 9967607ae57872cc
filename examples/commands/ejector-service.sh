RUN_METRICS=true npx stakesim ejector --config ejector.env
