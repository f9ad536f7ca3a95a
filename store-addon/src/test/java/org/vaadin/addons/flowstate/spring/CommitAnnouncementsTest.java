package org.vaadin.addons.flowstate.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.server.VaadinService;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.h2.jdbcx.JdbcConnectionPool;
import org.hibernate.SessionFactory;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.support.TransactionTemplate;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.store.internal.container.ApplicationScope;
import org.vaadin.addons.flowstate.store.internal.news.Topics;

class CommitAnnouncementsTest {
    @Entity(name = "Pet")
    static class Pet {
        @Id
        long id = ThreadLocalRandom.current().nextLong();

        String name;

        @ElementCollection
        Set<String> tricks = new HashSet<>();
    }

    @Entity(name = "Dog")
    static class Dog extends Pet {}

    @Entity(name = "Cat")
    static class Cat extends Pet {}

    /** Only marks a moment: once its change has been heard, so have all before it. */
    record Marker() {}

    private Stores stores;
    private ApplicationScope application;
    private TransactionTemplate transactions;
    private EntityManager entities;

    private static ApplicationContextRunner application(boolean inTheBackground) {
        return new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(FlowstateAutoConfiguration.class))
                .withBean(LocalContainerEntityManagerFactoryBean.class, () -> {
                    LocalContainerEntityManagerFactoryBean factory = new LocalContainerEntityManagerFactoryBean();
                    factory.setDataSource(JdbcConnectionPool.create("jdbc:h2:mem:" + UUID.randomUUID(), "sa", ""));
                    factory.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
                    factory.setManagedTypes(
                            PersistenceManagedTypes.of(Pet.class.getName(), Dog.class.getName(), Cat.class.getName()));
                    factory.setJpaPropertyMap(Map.of("hibernate.hbm2ddl.auto", "create"));
                    if (inTheBackground) {
                        factory.setBootstrapExecutor(new SimpleAsyncTaskExecutor());
                    }
                    return factory;
                });
    }

    private void use(ApplicationContext context) {
        EntityManagerFactory factory = context.getBean(EntityManagerFactory.class);
        stores = context.getBean(Stores.class);
        application = ApplicationScope.of(stores);
        transactions = new TransactionTemplate(new JpaTransactionManager(factory));
        entities = SharedEntityManagerCreator.createSharedEntityManager(factory);
    }

    private long count(Class<?> type) {
        return application.changes(List.of(type));
    }

    private List<Class<?>> announcedBy(Runnable work) {
        List<Class<?>> types = List.of(Pet.class, Dog.class, Cat.class);
        Map<Class<?>, Long> before = types.stream().collect(Collectors.toMap(type -> type, this::count));
        work.run();
        long marks = count(Marker.class);
        application.news.hear(Topics.raisedBy(List.of(Marker.class)));
        await().pollInterval(Duration.ofMillis(10)).until(() -> count(Marker.class) > marks);
        return types.stream().filter(type -> count(type) > before.get(type)).toList();
    }

    private List<Class<?>> announcedByCommitOf(Runnable work) {
        return announcedBy(() -> transactions.executeWithoutResult(status -> {
            assertThat(announcedBy(() -> {
                        work.run();
                        entities.flush();
                    }))
                    .as("before the commit")
                    .isEmpty();
        }));
    }

    @Test
    void eachCommitAnnouncesItsTypesAfterwardsAndARollbackNone() {
        application(false).run(context -> {
            use(context);
            Dog dog = new Dog();
            List<Class<?>> dogs = List.of(Pet.class, Dog.class);

            assertThat(announcedByCommitOf(() -> entities.persist(dog))).isEqualTo(dogs);
            assertThat(announcedByCommitOf(() -> entities.find(Dog.class, dog.id).name = "Rex"))
                    .isEqualTo(dogs);
            assertThat(announcedByCommitOf(
                            () -> entities.find(Dog.class, dog.id).tricks.add("sit")))
                    .isEqualTo(dogs);
            assertThat(announcedByCommitOf(() -> entities.find(Dog.class, dog.id)))
                    .isEmpty();
            assertThat(announcedByCommitOf(() -> entities.remove(entities.find(Dog.class, dog.id))))
                    .isEqualTo(dogs);
            assertThat(announcedByCommitOf(() -> {
                        entities.createQuery("update Cat set name = 'Tom'").executeUpdate();
                        stores.changed(Cat.class);
                    }))
                    .containsExactly(Pet.class, Cat.class);

            assertThat(announcedBy(() -> transactions.executeWithoutResult(status -> {
                        entities.persist(new Cat());
                        entities.flush();
                        stores.changed(Dog.class);
                        status.setRollbackOnly();
                    })))
                    .isEmpty();

            EntityManagerFactory factory = context.getBean(EntityManagerFactory.class);
            assertThat(announcedBy(() -> factory.runInTransaction(own -> own.persist(new Dog()))))
                    .isEqualTo(dogs);
            assertThat(announcedBy(() ->
                            factory.unwrap(SessionFactory.class).inStatelessTransaction(own -> own.insert(new Dog()))))
                    .isEqualTo(dogs);
        });
    }

    @Test
    void aThousandCommitsInASecondCostAGridAFewFetchesAndTheLastSeesThemAll() {
        application(false).run(context -> {
            use(context);
            List<Long> seen = new ArrayList<>();
            MockVaadin.setup();
            try {
                VaadinService.getCurrent().getContext().setAttribute(Stores.class, stores);
                Grid<Long> grid = new Grid<>();
                Bind.query(grid, row -> row, page -> {
                            seen.add(entities.createQuery("select count(*) from Cat", Long.class)
                                    .getSingleResult());
                            return List.of(seen.getLast());
                        })
                        .refreshOn(Cat.class);
                UI.getCurrent().add(grid);
                MockVaadin.clientRoundtrip(true);
                seen.clear();

                long start = System.nanoTime();
                CompletableFuture<Long> pauses = CompletableFuture.supplyAsync(() -> {
                    for (int i = 1; i <= 1000; i++) {
                        transactions.executeWithoutResult(status -> entities.persist(new Cat()));
                        LockSupport.parkNanos(start + i * 1_000_000L - System.nanoTime());
                    }
                    return Duration.ofNanos(System.nanoTime() - start).toMillis() / 300;
                });
                await().atMost(Duration.ofMinutes(1))
                        .pollInSameThread()
                        .pollInterval(Duration.ofMillis(1))
                        .until(() -> {
                            MockVaadin.clientRoundtrip(true);
                            return seen.contains(1000L);
                        });

                System.out.println("Fetches for 1,000 commits in " + pauses.join() + " pauses: " + seen.size());
                assertThat(seen).hasSizeLessThanOrEqualTo(pauses.join().intValue() + 3);
            } finally {
                MockVaadin.tearDown();
            }
        });
    }

    @Test
    void aHibernateThatStartsInTheBackgroundIsFollowedToo() {
        application(true).run(context -> {
            use(context);
            await().atMost(Duration.ofMinutes(1)).until(() -> count(Marker.class) > 0);

            assertThat(announcedByCommitOf(() -> entities.persist(new Cat()))).containsExactly(Pet.class, Cat.class);
        });
    }

    @Test
    void announcingCanBeTurnedOff() {
        application(false)
                .withPropertyValues("flowstate.announce-commits=false")
                .run(context -> {
                    use(context);
                    assertThat(announcedByCommitOf(() -> entities.persist(new Cat())))
                            .isEmpty();
                });
    }
}
