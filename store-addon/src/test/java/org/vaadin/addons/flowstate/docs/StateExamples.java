package org.vaadin.addons.flowstate.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.shared.Registration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.MapState;
import org.vaadin.addons.flowstate.state.State;

/** The code in docs/state.md. */
class StateExamples {
    record Task(int id, String title, boolean done) {}

    record Address(String city, String zip) {}

    sealed interface Payment {}

    record Card(String number) implements Payment {}

    record Cash() implements Payment {}

    record Team(String name, List<Task> tasks, Map<String, Integer> votes, Address address, Payment payment) {}

    @Test
    void linksAndWrites() {
        State<Team> team = State.of(new Team("Core", List.of(), Map.of(), null, new Cash()));

        State<String> name = team.at(Team::name);
        ListState<Task> tasks = team.list(Team::tasks, Task::id);
        MapState<String, Integer> votes = team.entries(Team::votes);
        State<String> city = team.at(Team::address).orElse(new Address("", "")).at(Address::city);
        State<String> number = team.at(Team::payment).as(Card.class).at(Card::number);

        name.set("Platform");
        votes.entry("pizza").orElse(0).update(n -> n + 1);
        team.at(Team::address)
                .orElse(new Address("", ""))
                .merge(a -> a.set(Address::city, "Turku").set(Address::zip, "20100"));

        team.batch(() -> {
            tasks.add(new Task(1, "Write", false));
            tasks.item(1).at(Task::done).set(true);
        });

        Live<Long> open =
                tasks.select(all -> all.stream().filter(task -> !task.done()).count());
        Live<String> headline = Live.computed(() -> name.get() + ": " + open.get() + " open");

        Registration listening = team.subscribeChanges(update -> {
            update.changes().forEach(change -> System.out.println(change.path() + " is now " + change.after()));
        });

        listening.remove();
        assertThat(headline.get()).isEqualTo("Platform: 0 open");
        assertThat(city.get()).isEqualTo("Turku");
        assertThat(number.exists().get()).isFalse();
    }
}
