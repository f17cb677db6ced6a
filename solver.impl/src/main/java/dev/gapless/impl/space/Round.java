package dev.gapless.impl.space;

import dev.gapless.api.data.Parts;
import dev.gapless.api.problem.Term;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * One round trip to the parts of a spread term, perhaps with earlier ones for those that missed
 * them. It may be run any number of times, and always gives the same answers.
 *
 * @param first the place of the first of these rounds in the site's log
 */
record Round(UUID site, String name, Parts.Job<Term> piece, int first, List<List<Command>> rounds)
    implements Parts.Job<Round.Reply> {

  /**
   * What a part says.
   *
   * @param done how many rounds of the log it has carried out
   * @param answers those of the last of them
   */
  record Reply(int done, List<double[]> answers) implements Serializable {}

  private record Progress(UUID site, Resident resident, Reply reply) {}

  @Override
  public Reply run(Parts.Part part) {
    String key = "vectors " + name;
    // While it is being changed the state is out of the map, so a task that dies leaves none.
    Progress known =
        part.state().remove(key) instanceof Progress p && p.site.equals(site) ? p : null;
    Reply reply = known == null ? new Reply(0, List.of()) : known.reply;
    if (known == null && first > 0) {
      return reply;
    }
    Resident resident =
        known == null
            ? new Resident(part.index(), piece.run(part), part.context())
            : known.resident;
    while (reply.done >= first && reply.done < first + rounds.size()) {
      List<double[]> answers = new ArrayList<>();
      for (Command command : rounds.get(reply.done - first)) {
        command.run(resident, answers);
      }
      reply = new Reply(reply.done + 1, answers);
    }
    part.state().put(key, new Progress(site, resident, reply));
    return reply;
  }
}
