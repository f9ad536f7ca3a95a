package org.vaadin.addons.flowstate.form.entity;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.state.ListState;

class RelationsTest extends OnDatabase {
    private Team team(String name) {
        Team team = new Team();
        team.setName(name);
        return TEAMS.save(team);
    }

    private Player player(String name, Team team) {
        Player player = new Player();
        player.setName(name);
        if (team != null) {
            player.setTeam(team);
        }
        return PLAYERS.save(player);
    }

    private Team load(Team team) {
        return TRANSACTION.execute(status -> {
            Team found = TEAMS.findById(team.getId()).orElseThrow();
            Hibernate.initialize(found.getPlayers());
            Hibernate.initialize(found.getFans());
            return found;
        });
    }

    private static List<String> namesIn(Team team) {
        return SQL.queryForList("select name from player where team_id = ? order by name", String.class, team.getId());
    }

    private static ListState<Player> players(Form<Team> form) {
        return ListState.ofSet(form.state().at(Team::getPlayers), Player::getId);
    }

    @Test
    void aSettersSideEffectHappensOnceAndOnlyAtTheSave() {
        Team red = load(team("Red"));
        Form<Player> form = Form.of(new Player(), NONE);
        form.state().at(Player::getTeam).set(red);
        form.state().at(Player::getName).set("An");
        form.state().at(Player::getName).set("Ann");
        assertThat(red.getPlayers()).isEmpty();

        form.save(PLAYERS::save);

        assertThat(red.getPlayers()).hasSize(1);
        assertThat(namesIn(red)).containsExactly("Ann");
    }

    @Test
    void aRemovalThatIsCancelledUnlinksNobody() {
        Team red = team("Red");
        Player ann = player("Ann", red);
        TRANSACTION.executeWithoutResult(status -> {
            Form<Team> form = Form.of(load(red), NONE);
            players(form).removeKey(ann.getId());
            form.reset();
        });

        assertThat(namesIn(red)).containsExactly("Ann");
    }

    @ParameterizedTest
    @EnumSource(names = {"SAVE", "SAVE_RELOADED", "WRITE_TO_RELOADED", "WRITE_TO_MANAGED"})
    void theSideThatIsNotStoredIsSavedThroughTheOther(Way way) {
        Team red = team("Red");
        Player ann = player("Ann", red);
        Player bo = player("Bo", red);
        Player cy = player("Cy", null);
        Form<Team> form = Form.of(load(red), NONE);
        players(form).removeKey(ann.getId());
        players(form).add(cy);
        players(form).item(bo.getId()).at(Player::getName).set("Bob");
        form.state().at(Team::getFans).set(Set.of(cy));
        SQL.update("update player set name = 'Cyd', version = version + 1 where id = ?", cy.getId());

        switch (way) {
            case SAVE -> form.save(TEAMS::save);
            case SAVE_RELOADED -> form.save(any -> Optional.of(load(red)), TEAMS::save);
            case WRITE_TO_RELOADED -> form.submit(any -> TEAMS.save(form.writeTo(load(red))));
            default -> form.submit(any -> TRANSACTION.executeWithoutResult(status -> form.writeTo(load(red))));
        }

        assertThat(form.failure().get()).isNull();
        assertThat(namesIn(red)).containsExactly("Bob", "Cyd");
        assertThat(load(red).getFans()).containsExactly(cy);
    }

    @Test
    void aNewEntityIsLinkedToStoredOnes() {
        Form<Team> form = Form.of(new Team(), NONE);
        players(form).add(player("Ann", null));

        form.save(TEAMS::save);

        assertThat(namesIn(form.state().peek())).containsExactly("Ann");
    }

    @ParameterizedTest
    @EnumSource
    void anEditInsideAReferenceIsSavedThoughNothingCascadesThere(Way way) {
        Editor me = new Editor();
        me.note.set("Knock");
        me.save(way);
        long customer = me.order.getCustomer().getId();
        SQL.update("update customer set eMail = 'new' where id = ?", customer);

        for (String name : List.of("Anna", "Annabel")) {
            me.form.state().at(Order::getCustomer).at(Customer::getName).set(name);
            assertThat(me.save(way)).isTrue();
            assertThat(SQL.queryForObject("select name || eMail from customer where id = ?", String.class, customer))
                    .isEqualTo(name + "new");
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "WRITE_TO_OWN")
    void anEditInsideAReferenceConflictsWithTheirs(Way way) {
        Editor me = new Editor();
        me.form.state().at(Order::getCustomer).at(Customer::getName).set("Anna");
        they(order -> order.getCustomer().setName("Bo"));

        assertThat(me.save(way)).isFalse();
        assertThat(me.conflicts()).containsExactly("customer.name");
        me.form.keepMine();
        assertThat(me.save(way)).isTrue();
        assertThat(load().getCustomer().getName()).isEqualTo("Anna");
    }

    @ParameterizedTest
    @EnumSource
    void aSubclassAndASetOfValuesAreEdited(Way way) {
        they(order -> {
            order.setPayment(new Card());
            order.getTags().addAll(Set.of("old", "kept"));
        });
        Editor me = new Editor();
        me.form.state().at(Order::getPayment).as(Card.class).at(Card::getHolder).set("Ann");
        me.form.state().at(Order::getTags).set(Set.of("kept", "new"));
        if (way.reloads()) {
            they(order -> {
                order.getPayment().setReference("R");
                order.getTags().add("theirs");
            });
        }

        assertThat(me.save(way)).isTrue();

        Order stored = load();
        assertThat(stored.getPayment())
                .extracting("holder", "reference")
                .containsExactly("Ann", way.reloads() ? "R" : null);
        assertThat(stored.getTags()).isEqualTo(way.reloads() ? Set.of("kept", "new", "theirs") : Set.of("kept", "new"));
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"SAVE", "WRITE_TO_OWN"})
    void twoUsersFillInAnAddressThatWasNull(Way way) {
        they(order -> order.setAddress(null));
        Editor me = new Editor();
        me.form.field(new TextField(), Order::getAddress, Address::getCity).setValue("Rome");
        they(order -> order.setAddress(new Address("Oak", null)));

        assertThat(me.save(way)).isTrue();
        assertThat(stored("street, city")).isEqualTo("Oak Rome");
    }
}
