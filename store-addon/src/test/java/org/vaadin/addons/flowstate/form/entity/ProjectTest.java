package org.vaadin.addons.flowstate.form.entity;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import jakarta.persistence.EntityManager;
import java.lang.ref.WeakReference;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.SubmitStatus;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.testing.Bytes;
import org.vaadin.addons.flowstate.testing.Garbage;

/** Saves of an entity with assigned and derived ids, grandchildren, and references that cascade. */
class ProjectTest extends OnDatabase {
    private UUID key;
    private Project own;
    private Form<Project> form;

    @BeforeEach
    void storeAProject() {
        Project project = new Project();
        key = project.getId();
        project.getTasks().add(task(project));
        for (String name : List.of("early", "late")) {
            Project.Phase phase = new Project.Phase(name);
            phase.setProject(project);
            project.getPhases().add(phase);
            addStep(phase);
        }
        PROJECTS.save(project);
        edit(fetched());
    }

    @Test
    void aNewEntityWithAnIdIsInsertedAndOnceRemovedIsNotBroughtBack() {
        edit(new Project());
        assertThat(rename("One", Way.SAVE_RELOADED)).isTrue();
        assertThat(column("name from project where id")).containsExactly("One");

        PROJECTS.deleteById(key);
        form = Values.cast(Bytes.read(Bytes.write(form)));
        assertThat(rename("Two", Way.SAVE_RELOADED)).isFalse();
        assertThat(rename("Two", Way.SAVE)).isFalse();
        assertThat(column("name from project where id")).isEmpty();
    }

    @Test
    void aRemovedChildWithAnAssignedIdIsNotBroughtBack() {
        SQL.update("delete from task where project_id = ?", key);

        assertThat(rename("Mine", Way.SAVE) || save(Way.SAVE)).isTrue();
        assertThat(column("id from task where project_id")).isEmpty();
    }

    @Test
    void aChildWithAnAssignedIdThatWasAddedBeforeTheFormIsSaved() {
        Project project = fetched();
        project.getTasks().add(task(project));
        edit(project);

        assertThat(rename("Mine", Way.SAVE_RELOADED)).isTrue();
        assertThat(column("id from task where project_id")).hasSize(2);
    }

    @Test
    void theirOneToOneChildIsNotDeletedAndMineIsMergedWithIt() {
        Project older = fetched();
        inTransaction(project -> {
            Project.Plan plan = new Project.Plan();
            plan.setGoal("Theirs");
            plan.setProject(project);
            project.setPlan(plan);
        });
        assertThat(rename("Mine", Way.SAVE) || save(Way.SAVE)).isTrue();
        assertThat(column("goal from plan where project_id")).containsExactly("Theirs");

        edit(older);
        form.state()
                .at(Project::getPlan)
                .orElse(new Project.Plan())
                .at(Project.Plan::getGoal)
                .set("Mine");
        assertThat(save(Way.SAVE_RELOADED)).isFalse();
        form.keepMine();
        assertThat(save(Way.SAVE_RELOADED)).isTrue();
        assertThat(column("goal from plan where project_id")).containsExactly("Mine");

        // In an enhanced class the plan is not fetched now.
        edit(PROJECTS.findById(key).orElseThrow());
        assertThat(rename("Again", Way.WRITE_TO_OWN) && rename("Once more", Way.SAVE))
                .isTrue();
        assertThat(column("goal from plan where project_id")).containsExactly("Mine");
    }

    @Test
    void newRowsWhoseCompositeIdsAreStillBlankAreRowsOfTheirOwn() {
        ListState<Project.Seat> seats = form.state().list(Project::getSeats, Project.Seat::getId);
        for (String name : List.of("Bo", "Cy")) {
            Project.Seat seat = new Project.Seat();
            seat.setCustomer(CUSTOMERS.save(new Customer(name)));
            seats.add(seat);
        }

        assertThat(save(Way.WRITE_TO_OWN)).isTrue();
        assertThat(rename("Again", Way.WRITE_TO_OWN)).isTrue();
        assertThat(column("customer_id from seat where project_id")).hasSize(2);
    }

    @ParameterizedTest
    @EnumSource(names = {"SAVE", "SAVE_RELOADED", "WRITE_TO_OWN", "WRITE_TO_MANAGED"})
    void whatTheSaveRoundedOrStampedIsShownAndIsNobodyElsesChange(Way way) {
        form.state().at(Project::getBudget).set(new BigDecimal("1.234"));
        assertThat(rename("One", way)).isTrue();
        assertThat(form.state().peek().getBudget()).isEqualTo("1.23");
        assertThat(form.state().peek().getAudit().getAuditedName()).isEqualTo("One");

        form.state().at(Project::getBudget).set(BigDecimal.TWO);
        assertThat(save(way)).isTrue();
    }

    @ParameterizedTest
    @EnumSource(names = {"SAVE", "SAVE_RELOADED", "WRITE_TO_MANAGED"})
    void anOutdatedOptionIsLinkedAndNotWrittenThoughTheRelationCascades(Way way) {
        Customer option = CUSTOMERS.save(new Customer("Old"));
        SQL.update("update customer set name = 'New' where id = ?", option.getId());
        form.state().at(Project::getClients).set(Set.of(option));

        assertThat(save(way)).isTrue();
        assertThat(fetched().getClients()).extracting(Customer::getName).containsExactly("New");
    }

    @Test
    void anOutdatedOptionIsNotWrittenByAMergeOfAManagedEntity() {
        Customer option = CUSTOMERS.save(new Customer("Old"));
        SQL.update("update customer set name = 'New' where id = ?", option.getId());
        form.state().at(Project::getClients).set(Set.of(option));

        form.submit(any -> inTransaction(managed -> PROJECTS.save(form.writeTo(managed))));

        assertThat(fetched().getClients()).extracting(Customer::getName).containsExactly("New");
    }

    @Test
    void anOutdatedOptionForWhatIsAlreadyLinkedIsNoEdit() {
        Customer option = CUSTOMERS.save(new Customer("Old"));
        SQL.update("update project set sponsor_id = ? where id = ?", option.getId(), key);
        SQL.update("update customer set name = 'New' where id = ?", option.getId());
        edit(fetched());
        form.state().at(Project::getSponsor).set(option);

        assertThat(rename("Mine", Way.SAVE_RELOADED)).isTrue();
        assertThat(fetched().getSponsor().getName()).isEqualTo("New");
    }

    @Test
    void anOptionThatWasRemovedIsToldAsAMissingValue() {
        Customer option = CUSTOMERS.save(new Customer("Gone"));
        CUSTOMERS.delete(option);
        Component summary = form.summary();
        UI.getCurrent().add(summary);
        form.state().at(Project::getSponsor).set(option);

        assertThat(save(Way.SAVE)).isFalse();
        assertThat(summary.getElement().getTextRecursively()).contains("may be missing");
    }

    @ParameterizedTest
    @EnumSource(names = {"SAVE", "SAVE_RELOADED", "WRITE_TO_MANAGED"})
    void aChildThatIsMovedToAnotherParentKeepsItsRow(Way way) {
        steps(1).at(0).at(Project.Step::getName).set("Moved");
        Project.Step step = steps(1).pop().orElseThrow();
        steps(0).add(step);

        assertThat(save(way)).isTrue();
        assertThat(SQL.queryForList(
                        "select p.name || s.name from step s join phase p on p.id = s.phase_id where s.id = ?",
                        String.class,
                        step.getId()))
                .containsExactly("earlyMoved");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSaveShowsTheirNewRowsWithAllThatTheFormEdits(boolean managed) {
        assertThat(steps(0).get()).hasSize(1);
        Project.Phase mine = new Project.Phase("mine");
        addStep(mine);
        phases().add(mine);
        inTransaction(project -> {
            Project.Phase phase = new Project.Phase("theirs");
            phase.setProject(project);
            project.getPhases().add(phase);
        });

        if (managed) {
            save(Way.WRITE_TO_MANAGED);
        } else {
            Project withoutSteps = FACTORY.callInTransaction(session -> {
                Project found = session.find(Project.class, key);
                Hibernate.initialize(found.getPhases());
                return found;
            });
            form.save(any -> Optional.of(withoutSteps), PROJECTS::save);
        }

        assertThat(form.status().get()).isEqualTo(SubmitStatus.DONE);
        assertThat(phases().get()).extracting(phase -> phase.getSteps().size()).containsExactlyInAnyOrder(1, 1, 1, 0);
    }

    @Test
    void newRowsAreSavedOnceThoughTheSaveReturnsAnEntityWithoutThem() {
        phases().add(new Project.Phase("more"));
        for (String name : List.of("One", "Two")) {
            form.state().at(Project::getName).set(name);
            form.save(
                    any -> Optional.of(fetched()),
                    edited -> PROJECTS.findById(PROJECTS.save(edited).getId()).orElseThrow());
        }

        assertThat(column("name from project where id")).containsExactly("Two");
        assertThat(column("name from phase where project_id")).containsExactlyInAnyOrder("early", "late", "more");
    }

    private static Project.Task task(Project project) {
        Project.Task task = new Project.Task();
        task.setProject(project);
        return task;
    }

    private static void addStep(Project.Phase phase) {
        Project.Step step = new Project.Step();
        step.setPhase(phase);
        phase.getSteps().add(step);
    }

    private void edit(Project project) {
        own = project;
        key = project.getId();
        form = Form.of(project, NONE);
    }

    private ListState<Project.Phase> phases() {
        return form.state().list(Project::getPhases, Project.Phase::getId);
    }

    private ListState<Project.Step> steps(int phase) {
        return phases().item(phases().keys().peek().get(phase)).list(Project.Phase::getSteps, Project.Step::getId);
    }

    private boolean rename(String name, Way way) {
        form.state().at(Project::getName).set(name);
        return save(way);
    }

    private boolean save(Way way) {
        switch (way) {
            case SAVE -> form.save(PROJECTS::save);
            case WRITE_TO_OWN -> form.submit(any -> PROJECTS.save(form.writeTo(own)));
            case WRITE_TO_MANAGED -> form.submit(any -> inTransaction(form::writeTo));
            default -> form.save(any -> fetch(), PROJECTS::save);
        }
        return form.status().peek() == SubmitStatus.DONE;
    }

    private Optional<Project> fetch() {
        return TRANSACTION.execute(status -> PROJECTS.findById(key).map(project -> {
            Stream.of(
                            project.getTasks(),
                            project.getSeats(),
                            project.getClients(),
                            project.getSponsor(),
                            project.getPlan())
                    .forEach(Hibernate::initialize);
            project.getPhases().forEach(phase -> Hibernate.initialize(phase.getSteps()));
            return project;
        }));
    }

    private Project fetched() {
        return fetch().orElseThrow();
    }

    private void inTransaction(Consumer<Project> change) {
        TRANSACTION.executeWithoutResult(
                status -> change.accept(PROJECTS.findById(key).orElseThrow()));
    }

    private List<String> column(String source) {
        return SQL.queryForList("select " + source + " = ?", String.class, key);
    }

    @Test
    void anImportThatClearsItsSessionHoldsNoRowAndOneThatIsRolledBackLeavesThemNew() {
        Project kept = new Project();
        TRANSACTION.executeWithoutResult(status -> {
            EntityManager session = SharedEntityManagerCreator.createSharedEntityManager(FACTORY);
            WeakReference<Project> dropped = persist(session, new Project());
            persist(session, kept);
            session.flush();
            session.clear();

            Garbage.awaitCollected(List.of(dropped));
            status.setRollbackOnly();
        });

        edit(kept);
        assertThat(rename("Mine", Way.SAVE_RELOADED)).isTrue();
        assertThat(column("name from project where id")).containsExactly("Mine");
    }

    private static WeakReference<Project> persist(EntityManager session, Project project) {
        session.persist(project);
        return new WeakReference<>(project);
    }
}
