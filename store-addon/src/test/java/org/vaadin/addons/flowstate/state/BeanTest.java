package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.testing.Reader;

class BeanTest {
    static class Entity {
        private long id = 7;

        public long getId() {
            return id;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Entity entity && entity.id == id;
        }

        @Override
        public int hashCode() {
            return Long.hashCode(id);
        }
    }

    static class Person extends Entity {
        private String name = "Ann";
        private boolean named = true;
        private Person partner;
        int version;
        List<Person> friends;
        private final List<String> tags = new ArrayList<>(List.of("a"));

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
            named = !name.isEmpty();
        }

        public boolean isNamed() {
            return named;
        }

        public Person getPartner() {
            return partner;
        }

        public void setPartner(Person partner) {
            this.partner = partner;
        }

        public List<String> getTags() {
            return tags;
        }

        public void setTags(List<String> replacement) {
            tags.clear();
            tags.addAll(replacement);
        }

        public String getGreeting() {
            return "Hello " + name;
        }
    }

    private final Person original = new Person();
    private final State<Person> person = State.of(original);

    @Test
    void aWriteCopiesTheBeanWithItsIdAndLeavesTheOriginal() {
        ((Entity) original).id = 42;

        person.at(Person::getName).set("Bo");
        person.list(Person::getTags).add("b");

        assertThat(person.peek().getName()).isEqualTo("Bo");
        assertThat(person.peek().getId()).isEqualTo(42);
        assertThat(person.peek().getTags()).containsExactly("a", "b");
        assertThat(original.getName()).isEqualTo("Ann");
        assertThat(original.getTags()).containsExactly("a");
    }

    @Test
    void aBeanThatIsEqualByIdStillWakesItsReaders() {
        Reader<Person> whole = Reader.of(person);
        Reader<List<String>> tags = Reader.of(person.at(Person::getTags));
        Person reloaded = new Person();
        reloaded.setName("Cy");

        person.set(reloaded);

        assertThat(whole.take()).hasSize(1);
        assertThat(tags.take()).isEmpty();
    }

    @Test
    void whatASetterChangesOnTheSideWakesItsReaders() {
        Reader<Boolean> named = Reader.of(person.at(Person::isNamed));

        person.at(Person::getName).set("");

        assertThat(named.take()).containsExactly(false);
    }

    @Test
    void beansThatReferToEachOtherCanBeCompared() {
        original.setPartner(original);
        Reader<Person> reader = Reader.of(person);
        Person twin = new Person();
        twin.setPartner(twin);

        person.set(twin);

        assertThat(reader.take()).isEmpty();
    }

    @Test
    void aPropertyWithoutASetterOrAFieldSaysSo() {
        assertThatThrownBy(() -> person.at(Person::getId).set(1L)).hasMessageContaining("has no setter");
        assertThatThrownBy(() -> person.at(Person::getGreeting)).hasMessageContaining("use select");
    }

    @Test
    void anEqualEntityThatDiffersInAnyWayIsStored() {
        class Proxy extends Person {}
        Person renamed = new Person();
        renamed.setName("Bo");
        Person versioned = new Person();
        versioned.version = 1;

        for (List<Object> pair : List.<List<Object>>of(
                List.of(new Proxy(), renamed),
                List.of(original, versioned),
                List.of(Set.of(original), Set.of(renamed)),
                List.of(Optional.of(original), Optional.of(renamed)))) {
            State<Object> state = State.of(pair.getFirst());
            state.set(pair.getLast());
            assertThat(state.peek()).isSameAs(pair.getLast());
        }
    }

    @Test
    void aDenseGraphOfEntitiesIsComparedBeanByBean() {
        Supplier<Person> load = () -> {
            List<Person> all = Stream.generate(Person::new).limit(30).toList();
            all.forEach(one -> one.friends = all);
            return all.getFirst();
        };
        person.set(load.get());
        Reader<Person> reader = Reader.of(person);

        person.set(load.get());

        assertThat(reader.take()).isEmpty();
    }
}
