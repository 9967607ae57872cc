module.exports = async ({ deployments, getNamedAccounts }) => {
  await deployments.deploy("Staker", { from: (await getNamedAccounts()).deployer });
};
