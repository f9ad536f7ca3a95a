package org.vaadin.addons.flowstate.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.vaadin.flow.component.html.Div;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Revision;
import org.vaadin.addons.flowstate.state.Sensitive;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.testing.Bytes;

class BeanFormTest {
    public static class Customer implements Serializable {
        private String name;

        public Customer() {}

        Customer(String name) {
            this.name = name;
        }

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }
    }

    public static class Deal implements Serializable {
        private String title = "Tea";
        private String stage = "Open";
        private Customer customer = new Customer("Ann");
        private List<Customer> contacts = new ArrayList<>(List.of(new Customer("Bo"), new Customer("Cy")));

        public String getTitle() {
            return title;
        }

        public void setTitle(String title) {
            this.title = title;
        }

        public String getStage() {
            return stage;
        }

        public void setStage(String stage) {
            this.stage = stage;
        }

        public Customer getCustomer() {
            return customer;
        }

        public void setCustomer(Customer customer) {
            this.customer = customer;
        }

        public List<Customer> getContacts() {
            return contacts;
        }

        public void setContacts(List<Customer> contacts) {
            this.contacts = contacts;
        }
    }

    private static final Rules<Deal> RULES =
            Rules.of(r -> r.at(Deal::getCustomer).at(Customer::getName).required("Who"));

    private final Deal deal = new Deal();
    private final Customer ann = deal.getCustomer();
    private final Form<Deal> form = Form.of(deal, RULES);
    private final State<String> title = form.state().at(Deal::getTitle);
    private final State<Customer> customer = form.state().at(Deal::getCustomer);

    @Test
    void theBeanIsUntouchedUntilTheEditsAreWrittenToIt() {
        title.set("Jam");
        customer.at(Customer::getName).set("Anna");
        assertThat(List.of(deal.getTitle(), ann.getName())).containsExactly("Tea", "Ann");
        assertThat(Initial.of(form.state()).changes().get())
                .extracting(c -> c.path().toString())
                .containsExactlyInAnyOrder("title", "customer.name");
        form.submit(edited -> form.writeTo(deal));
        assertThat(List.of(deal.getTitle(), ann.getName())).containsExactly("Jam", "Anna");
        assertThat(deal.getCustomer()).isSameAs(ann);
        assertThat(form.modified().get()).isFalse();
    }

    @Test
    void anEditThatIsTakenBackIsNoChange() {
        customer.at(Customer::getName).set(null);
        assertThat(form.valid().get()).isFalse();
        customer.at(Customer::getName).set("Ann");
        assertThat(form.modified().get()).isFalse();
        assertThat(Initial.of(form.state()).changes().get()).isEmpty();
    }

    @Test
    void anotherEntityIsReferredToAndNeverCopiedOntoTheFirst() {
        Customer di = new Customer("Di");
        customer.set(di);
        customer.at(Customer::getName).set("Dina");
        form.writeTo(deal);
        assertThat(deal.getCustomer()).isSameAs(di);
        assertThat(List.of(ann.getName(), di.getName())).containsExactly("Ann", "Dina");
    }

    @Test
    void aCollectionIsRefilledWithItsOwnEntities() {
        List<Customer> managed = deal.getContacts();
        Customer cy = managed.getLast();
        Customer di = new Customer("Di");
        ListState<Customer> contacts = form.state().list(Deal::getContacts);
        contacts.at(1).at(Customer::getName).set("Cyd");
        contacts.removeAt(0);
        contacts.add(di);
        form.writeTo(deal);
        assertThat(deal.getContacts()).isSameAs(managed).containsExactly(cy, di);
        assertThat(cy.getName()).isEqualTo("Cyd");
    }

    @Test
    void aBeanLoadedAnewGetsOnlyTheEditedProperties() {
        title.set("Jam");
        Deal fresh = new Deal();
        fresh.setStage("Won");
        Customer own = fresh.getCustomer();
        form.writeTo(fresh);
        assertThat(List.of(fresh.getTitle(), fresh.getStage())).containsExactly("Jam", "Won");
        assertThat(fresh.getCustomer()).isSameAs(own);
    }

    @Test
    void theBaselineOutlivesAWriteWhoseSaveFailed() {
        title.set("Jam");
        customer.at(Customer::getName).set("Anna");
        form.state().list(Deal::getContacts).removeAt(0);
        form.submit(edited -> {
            form.writeTo(deal);
            throw new IllegalStateException("Rolled back");
        });
        assertThat(form.modified().get()).isTrue();
        form.reset();
        assertThat(List.of(title.get(), customer.get().getName())).containsExactly("Tea", "Ann");
        assertThat(form.state().peek().getContacts()).hasSize(2);
    }

    @Test
    void aRestoredFormStillKnowsWhichEntityItHasEdited() {
        customer.at(Customer::getName).set("Anna");
        Object[] restored = (Object[]) Bytes.read(Bytes.write(new Object[] {form, deal, ann}));
        Form<Deal> copy = Values.cast(restored[0]);
        assertThat(copy.writeTo((Deal) restored[1]).getCustomer()).isSameAs(restored[2]);
        assertThat(((Customer) restored[2]).getName()).isEqualTo("Anna");
    }

    @Test
    void aDraftOfABeanMergesByProperty() {
        State<Deal> shared = State.of(deal);
        Form<Deal> draft = Form.draft(shared, RULES);
        draft.state().at(Deal::getTitle).set("Jam");
        shared.at(Deal::getStage).set("Won");
        draft.submit();
        assertThat(List.of(shared.peek().getTitle(), shared.peek().getStage())).containsExactly("Jam", "Won");
        assertThat(draft.modified().get()).isFalse();
    }

    @Test
    void aRecordCannotBeWrittenTo() {
        assertThatThrownBy(() -> Form.of(Sale.START, Rules.of(r -> {})).writeTo(Sale.START))
                .hasMessageContaining("For a record");
    }

    @Test
    void whatSavingDidToTheBeanIsNotUndoneByTheNextSave() {
        title.set("Jam");
        form.submit(edited -> form.writeTo(deal).setStage("Version 2"));
        title.set("Tea");
        form.submit(edited -> form.writeTo(deal));
        assertThat(List.of(deal.getTitle(), deal.getStage())).containsExactly("Tea", "Version 2");
    }

    @Test
    void anEntityThatShiftsInTheWriteThatEditsItKeepsItsIdentity() {
        Customer bo = deal.getContacts().getFirst();
        Customer cy = deal.getContacts().getLast();
        Revision.write(form.state().at(Deal::getContacts), contacts -> {
            contacts.remove(new Path.Index(0));
            contacts.part(new Path.Index(0)).part(new Path.Property("name")).set("Cyd");
        });
        form.writeTo(deal);
        assertThat(deal.getContacts()).containsExactly(cy);
        assertThat(List.of(bo.getName(), cy.getName())).containsExactly("Bo", "Cyd");
    }

    @Test
    void anEditInALiveFormOfABeanLeavesOtherErrorsAlone() {
        State<Deal> shared = State.of(deal);
        Form<Deal> live = Form.live(new Div(), shared, RULES);
        Validation.of(live.state().at(Deal::getStage)).reject("Closed");
        live.state().at(Deal::getTitle).set("Jam");
        assertThat(shared.peek().getTitle()).isEqualTo("Jam");
        assertThat(Sale.problems(live.state())).containsExactly("stage: Closed");
    }

    public static class Team {
        private List<Player> players = new ArrayList<>();
        private Set<String> tags;

        @Sensitive
        private String password = "old-secret";

        public List<Player> getPlayers() {
            return players;
        }

        public void setPlayers(List<Player> players) {
            this.players = players;
            players.forEach(player -> player.setTeam(this));
        }

        public Set<String> getTags() {
            return tags;
        }

        public void setTags(Set<String> tags) {
            this.tags = tags;
        }

        public String getPassword() {
            return password;
        }

        public void setPassword(String password) {
            this.password = password;
        }
    }

    public static class Player extends Customer {
        private Team team;

        public Team getTeam() {
            return team;
        }

        public void setTeam(Team team) {
            this.team = team;
        }
    }

    @Test
    void childrenReferBackToTheEntityAndNotToACopyOfIt() {
        Team team = new Team();
        team.setPlayers(new ArrayList<>(List.of(new Player(), new Player())));
        Form<Team> teamForm = Form.of(team, Rules.of(r -> {}));
        ListState<Player> players = teamForm.state().list(Team::getPlayers);
        players.at(0).at(Player::getName).set("Bo");
        assertThat(Initial.of(teamForm.state()).changes().get())
                .extracting(change -> change.path().toString())
                .containsExactly("players[0].name");
        players.at(0).at(Player::getName).set(null);
        assertThat(teamForm.modified().get()).isFalse();
        players.at(0).at(Player::getName).set("Bo");
        players.add(new Player());
        teamForm.submit(edited -> teamForm.writeTo(team));
        assertThat(teamForm.failure().get()).isNull();
        assertThat(team.getPlayers()).extracting(Player::getName).containsExactly("Bo", null, null);
        assertThat(team.getPlayers()).extracting(Player::getTeam).containsOnly(team);
    }

    @Test
    void anEntityIsGivenASetThatItCanChange() {
        Team team = new Team();
        Form<Team> teamForm = Form.of(team, Rules.of(r -> {}));
        teamForm.state().at(Team::getTags).set(Set.of("a"));
        teamForm.writeTo(team).getTags().add("b");
        assertThat(team.getTags()).containsExactly("a", "b");
    }

    @Test
    void theChangesOfABeanDoNotPrintItsSecrets() {
        Form<Team> teamForm = Form.of(new Team(), Rules.of(r -> {}));
        teamForm.state().at(Team::getPassword).set("new-secret");
        assertThat(Initial.of(teamForm.state()).changes().get().toString())
                .contains("password")
                .doesNotContain("secret");
    }

    @Test
    void aFormOverAStoreRefusesToWriteIntoTheStoresOwnBeans() {
        State<Deal> shared = State.of(new Deal());
        Form<Deal> draft = Form.draft(shared, Rules.of(r -> {}));
        draft.state().at(Deal::getCustomer).at(Customer::getName).set("Anna");
        Deal other = new Deal();
        other.setCustomer(shared.peek().getCustomer());

        assertThatThrownBy(() -> draft.writeTo(other)).hasMessageContaining("part of a store's value");

        assertThat(shared.peek().getCustomer().getName()).isEqualTo("Ann");
        assertThat(draft.writeTo(new Deal()).getCustomer().getName()).isEqualTo("Anna");
    }
}
