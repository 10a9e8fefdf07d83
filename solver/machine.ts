// What the solver may use of the computer that it runs on. A host that knows more says so before it solves.
import { Team } from './linalg/team.ts';

export interface Machine {
  team: Team;
  /** In bytes. A problem that would need more is refused. */
  memory: number;
}

export const machine: Machine = { team: new Team(), memory: Infinity };
