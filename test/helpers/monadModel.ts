import { ethers } from "ethers";

// Monad's staking on raw slots, written from the description of the chain's storage and not from the mock. It checks
// nothing, so give it only what succeeds.

const [SCALE, ONE, DUST] = [10n ** 36n, 10n ** 18n, 10n ** 9n];
const [ACTIVE_STAKE, AUTH_STAKE] = [10_000_000n * ONE, 100_000n * ONE];
const [EXECUTION, CONSENSUS, SNAPSHOT] = ["01", "02", "03"];
const [HEAD_ID, HEAD] = [2n ** 64n - 1n, 2n ** 160n - 1n];

const digits = (value, bytes) =>
  BigInt(value)
    .toString(16)
    .padStart(2 * bytes, "0");
const key = (...parts) => BigInt(`0x${parts.join("").padEnd(64, "0")}`);

/** The fields of each record, from the left, in bytes. */
const SHORT = { value: 8 };
const PAIR = { stake: 32, commission: 32 };
const VALIDATOR = { stake: 32, acc: 32, commission: 32, secp: 33, bls: 48, _: 15, auth: 20, flags: 8, __: 4, pool: 32 };
const CHECKPOINT = { acc: 32, count: 32 };
const REQUEST = { amount: 32, acc: 32, epoch: 8 };
const POSITION = {
  ...{ stake: 32, acc: 32, rewards: 32, delta: 32, nextDelta: 32, deltaEpoch: 8, nextDeltaEpoch: 8, _: 16 },
  ...{ nextId: 8, previousId: 8, next: 20, previous: 20 },
};

export class MonadModel {
  /** Every slot that has been touched. */
  readonly slots = new Map<bigint, bigint>();
  balance = 0n;

  readonly epoch = this.record(1n, SHORT);
  readonly inDelay = this.record(2n, { value: 1 });
  readonly lastId = this.record(3n, SHORT);
  readonly proposer = this.record(4n, SHORT);

  validator = (id) => this.record(key("09", digits(id, 8)), VALIDATOR);
  position = (id, who) => this.record(key("0b", digits(id, 8), digits(who, 20)), POSITION);
  request = (id, who, n) => this.record(key("0c", digits(id, 8), digits(who, 20), digits(n, 1)), REQUEST);
  checkpoint = (epoch, id) => this.record(key("0a", digits(epoch, 8), digits(id, 8)), CHECKPOINT);
  pair = (set, id) => this.record(key(set === CONSENSUS ? "04" : "05", digits(id, 8)), PAIR);

  /** With the placeholder keys of the control, or with `secp`, `bls` and the two addresses that they go by. */
  register(auth, stake, commission, keys?) {
    const id = ++this.lastId.value;
    const seed = ethers.keccak256(ethers.AbiCoder.defaultAbiCoder().encode(["string", "uint64"], ["stakesim", id]));
    const { secp, bls } = keys ?? { secp: `0x02${seed.slice(2)}`, bls: `0x80${"00".repeat(15)}${seed.slice(2)}` };
    Object.assign(this.validator(id), { auth, commission, secp, bls, flags: 1 });
    if (keys) this.record(key("06", digits(keys.author, 20)), SHORT).value = id;
    if (keys) this.record(key("07", digits(keys.blsAddress, 20)), SHORT).value = id;
    this.delegate(auth, id, stake);
  }

  delegate(who, id, amount) {
    if (amount === 0n) return;
    const [v, p] = [this.validator(id), this.getDelegator(id, who)];
    const [stake, epoch] = this.inDelay.value ? ["nextDelta", "nextDeltaEpoch"] : ["delta", "deltaEpoch"];
    if (p[epoch] === 0n) this.pin(id);
    Object.assign(p, { [stake]: p[stake] + amount, [epoch]: this.effective() });
    v.stake += amount;
    this.balance += amount;
    if (v.stake >= ACTIVE_STAKE) v.flags &= ~1n;
    if (BigInt(who) === v.auth && p.stake + p.delta + p.nextDelta >= AUTH_STAKE) v.flags &= ~2n;
    if (v.flags === 0n && !this.members(EXECUTION).includes(BigInt(id))) {
      this.push(EXECUTION, id);
      this.flip(id);
    }
    if (p.previousId !== 0n) return;
    const [byAddress, byValidator] = [this.position(HEAD_ID, who), this.position(id, HEAD)];
    Object.assign(p, { nextId: byAddress.nextId, previousId: HEAD_ID, next: byValidator.next, previous: HEAD });
    if (p.nextId) this.position(p.nextId, who).previousId = id;
    if (p.next) this.position(id, p.next).previous = who;
    [byAddress.nextId, byValidator.next] = [id, who];
  }

  undelegate(who, id, asked, n) {
    if (asked === 0n) return;
    const [v, p] = [this.validator(id), this.getDelegator(id, who)];
    const amount = p.stake - asked < DUST ? p.stake : asked;
    p.stake -= amount;
    v.stake -= amount;
    const total = p.stake + p.delta + p.nextDelta;
    if (BigInt(who) === v.auth && total < AUTH_STAKE) v.flags |= 2n;
    if (v.stake < ACTIVE_STAKE) v.flags |= 1n;
    Object.assign(this.request(id, who, n), { amount, acc: p.acc, epoch: this.effective() });
    this.pin(id);
    if (p.stake === 0n) p.acc = 0n;
    if (total !== 0n) return;
    this.position(p.previousId, who).nextId = p.nextId;
    this.position(id, p.previous).next = p.next;
    if (p.nextId) this.position(p.nextId, who).previousId = p.previousId;
    if (p.next) this.position(id, p.next).previous = p.previous;
    Object.assign(p, { nextId: 0, previousId: 0, next: 0, previous: 0 });
  }

  withdraw(who, id, n) {
    const request = this.request(id, who, n);
    const paid = request.amount + this.draw(id, request.amount, request.acc, this.release(request.epoch, id));
    Object.assign(request, { amount: 0, acc: 0, epoch: 0 });
    this.balance -= paid;
    return paid;
  }

  claimRewards(who, id) {
    const p = this.getDelegator(id, who);
    const paid = p.rewards;
    [p.rewards, this.balance] = [0n, this.balance - paid];
    return paid;
  }

  compound(who, id) {
    this.delegate(who, id, this.claimRewards(who, id));
  }

  changeCommission(_, id, commission) {
    this.validator(id).commission = commission;
  }

  externalReward(_, id, amount) {
    const v = this.validator(id);
    v.acc += (amount * SCALE) / this.pair(this.earningSet(), id).stake;
    v.pool += amount;
    this.balance += amount;
  }

  getDelegator(id, who) {
    const p = this.position(id, who);
    const shift = () =>
      Object.assign(p, { delta: p.nextDelta, deltaEpoch: p.nextDeltaEpoch, nextDelta: 0, nextDeltaEpoch: 0 });
    const earnTo = (acc) => Object.assign(p, { rewards: p.rewards + this.draw(id, p.stake, p.acc, acc), acc });
    if (p.deltaEpoch === 0n && p.nextDeltaEpoch <= this.epoch.value + 1n) shift();
    while (p.deltaEpoch !== 0n && p.deltaEpoch <= this.epoch.value) {
      earnTo(this.release(p.deltaEpoch, id));
      p.stake += p.delta;
      shift();
    }
    if (p.stake !== 0n) earnTo(this.validator(id).acc);
    return p;
  }

  reward(id, amount) {
    const fee = (amount * this.pair(this.earningSet(), id).commission) / ONE;
    this.position(id, this.validator(id).auth).rewards += fee;
    this.externalReward(undefined, id, amount - fee);
    [this.proposer.value, this.balance] = [id, this.balance + fee];
  }

  snapshot() {
    const fill = (set, entries) => {
      while (this.entry(set, -1).value > 0n) Object.assign(this.pair(set, this.pop(set)), { stake: 0, commission: 0 });
      for (const { id, stake, commission } of entries) {
        this.push(set, id);
        Object.assign(this.pair(set, id), { stake, commission });
      }
    };
    const entryOf = (id, { stake, commission, flags }) => ({ id, stake, commission, flags });
    fill(
      SNAPSHOT,
      this.members(CONSENSUS).map((id) => entryOf(id, this.pair(CONSENSUS, id))),
    );
    const all = this.members(EXECUTION).map((id) => entryOf(id, this.validator(id)));
    const eligible = all.filter(({ flags }) => flags === 0n);
    fill(CONSENSUS, eligible.sort((a, b) => Number(b.stake - a.stake || a.id - b.id)).slice(0, 200));
    for (const [index, { id, flags }] of [...all.entries()].reverse()) {
      if (flags === 0n) continue;
      this.flip(id);
      this.entry(EXECUTION, index).value = this.pop(EXECUTION);
    }
    this.inDelay.value = 1;
  }

  nextEpoch() {
    if (!this.inDelay.value) this.snapshot();
    const next = ++this.epoch.value;
    for (const id of this.members(SNAPSHOT))
      for (const checkpoint of [this.checkpoint(next, id), this.checkpoint(next + 1n, id)])
        if (checkpoint.count !== 0n) checkpoint.acc = this.validator(id).acc;
    this.inDelay.value = 0;
  }

  /** The system calls at the top of one block, with the proposer that docs/monad.md describes. */
  beginBlock(number, epochBlocks) {
    if (!this.inDelay.value && number % epochBlocks === 0) this.snapshot();
    else if (this.inDelay.value && number % epochBlocks >= Math.floor(epochBlocks / 10)) this.nextEpoch();
    const place = BigInt(`0b${[...(number % 65_536).toString(2).padStart(16, "0")].reverse().join("")}`);
    const ids = this.members(this.earningSet());
    let total = 0n;
    const sums = ids.map((id) => (total += this.pair(this.earningSet(), id).stake));
    if (ids.length === 0) this.proposer.value = 0;
    else this.reward(ids[sums.findIndex((sum) => place < (sum * 65_536n) / total)], 18n * ONE);
  }

  earningSet = () => (this.inDelay.value ? SNAPSHOT : CONSENSUS);
  members = (set) => Array.from({ length: Number(this.entry(set, -1).value) }, (_, i) => this.entry(set, i).value);

  private effective = () => this.epoch.value + 1n + this.inDelay.value;
  private entry = (set, index) => this.record(key(set) + 1n + BigInt(index), SHORT);

  private push(set, id) {
    this.entry(set, this.entry(set, -1).value++).value = id;
  }

  private pop(set) {
    const last = this.entry(set, --this.entry(set, -1).value);
    const id = last.value;
    last.value = 0;
    return id;
  }

  private flip(id) {
    this.record(key("08", digits(BigInt(id) / 256n, 8)), { bits: 32 }).bits ^= 2n ** (BigInt(id) % 256n);
  }

  private pin(id) {
    const checkpoint = this.checkpoint(this.effective(), id);
    Object.assign(checkpoint, { count: checkpoint.count + 1n, acc: this.validator(id).acc });
  }

  private release(epoch, id) {
    const checkpoint = this.checkpoint(epoch, id);
    const { acc } = checkpoint;
    if (--checkpoint.count === 0n) checkpoint.acc = 0;
    return acc;
  }

  private draw(id, stake, from, to) {
    const earned = ((to - from) * stake) / SCALE;
    this.validator(id).pool -= earned;
    return earned;
  }

  /** An object whose fields are runs of bytes, counted from the left of the first slot. */
  private record(first, fields) {
    const locate = (name) => {
      const names = Object.keys(fields);
      const start = names.slice(0, names.indexOf(name)).reduce((sum, before) => sum + fields[before], 0);
      const [end, slots] = [start + fields[name], []];
      for (let slot = Math.floor(start / 32); slot * 32 < end; slot++) slots.push(first + BigInt(slot));
      const whole = slots.reduce((all, slot) => (all << 256n) | (this.slots.get(slot) ?? 0n), 0n);
      const shift = BigInt(8 * ((32 - (end % 32)) % 32));
      return { slots, whole, shift, value: BigInt.asUintN(8 * fields[name], whole >> shift) };
    };
    return new Proxy(fields, {
      get: (_, name) => (name in fields ? locate(name).value : undefined),
      set: (_, name, given) => {
        const { slots, whole, shift, value } = locate(name);
        const changed = whole + ((BigInt(given) - value) << shift);
        slots.reverse().forEach((slot, i) => this.slots.set(slot, BigInt.asUintN(256, changed >> BigInt(256 * i))));
        return true;
      },
    });
  }
}
