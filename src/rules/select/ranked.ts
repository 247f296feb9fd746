// Selection by `greedy` and by `match: "entities"`. The matches of each greedy label compete among themselves. The
// survivors, with the matches of all other labels, then compete under `match`.
//
//   search ──▶ CandidateStore ──▶ a Contest for each greedy label ──▶ the Contest of `match` ──▶ matches

import type { Starts } from "../machine/starts.js";
import type { RuleMatch } from "../types.js";
import { type Candidate, CandidateStore } from "./candidates.js";
import { Contest, type Ranking } from "./contest.js";
import { byPosition, type CreateMatch, type RuleSpan, type Selector } from "./selectors.js";
import { StartQueue } from "./start-queue.js";

type Label = RuleMatch["label"];

export interface RankingPlan {
  /** The label of each rule. */
  labels: readonly Label[];
  greedyByLabel: ReadonlyMap<Label, Ranking>;
  /** The ranking of `match`, or undefined for "all". */
  overall: Ranking | undefined;
  maxLength: number;
}

export class RankedMatches implements Selector {
  firstHeld = Infinity;
  readonly #create: CreateMatch;
  readonly #plan: RankingPlan;
  readonly #store: CandidateStore;
  readonly #contestByLabel = new Map<Label, Contest>();
  /** The contests of labels that have undecided candidates. */
  readonly #openContests = new Set<Contest>();
  readonly #survivors = new StartQueue<Candidate>();
  readonly #overall: Contest | undefined;
  readonly #winners: RuleSpan[] = [];

  constructor(create: CreateMatch, plan: RankingPlan) {
    this.#create = create;
    this.#plan = plan;
    this.#store = new CandidateStore(plan.maxLength);
    this.#overall = plan.overall && new Contest(plan.overall, (winner) => this.#winners.push(winner));
  }

  onJoin(start: number, pool: number[]): void {
    this.#store.join(start, pool);
  }

  add(starts: Starts, rules: readonly number[], end: number): void {
    const { labels, greedyByLabel, overall } = this.#plan;
    for (const rule of rules) {
      const competes = overall !== undefined || greedyByLabel.has(labels[rule]);
      if (competes || typeof starts === "number") this.#store.add(rule, starts, end);
      else for (const start of starts) this.#store.add(rule, start, end);
    }
  }

  release(horizon: number): RuleMatch[] {
    let decided = this.#judgeLabels(horizon);
    for (const survivor of this.#survivors.takeBefore(decided)) {
      if (this.#overall) this.#overall.enter(survivor);
      else this.#winners.push(survivor);
    }
    this.#overall?.advance(decided);
    decided = Math.min(decided, this.#overall?.firstUndecided ?? Infinity);
    this.firstHeld = this.#store.firstNeeded = decided;
    const winners = this.#winners.splice(0).sort(byPosition);
    return winners.map(({ ruleIndex, start, end }) => this.#create(ruleIndex, start, end));
  }

  /** Returns the position before which all survivors are known. */
  #judgeLabels(horizon: number): number {
    for (const candidate of this.#store.takeBefore(horizon)) {
      const contest = this.#contestOf(this.#plan.labels[candidate.ruleIndex]);
      if (contest) {
        contest.enter(candidate);
        this.#openContests.add(contest);
      } else this.#survivors.add(candidate);
    }
    let decided = horizon;
    for (const contest of this.#openContests) {
      contest.advance(horizon);
      if (contest.firstUndecided === Infinity) this.#openContests.delete(contest);
      decided = Math.min(decided, contest.firstUndecided);
    }
    return decided;
  }

  #contestOf(label: Label): Contest | undefined {
    const ranking = this.#plan.greedyByLabel.get(label);
    if (ranking && !this.#contestByLabel.has(label))
      this.#contestByLabel.set(label, new Contest(ranking, (winner) => this.#survivors.add(winner)));
    return this.#contestByLabel.get(label);
  }
}
