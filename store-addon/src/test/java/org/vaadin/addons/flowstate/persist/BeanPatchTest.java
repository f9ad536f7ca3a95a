package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

/** JavaBeans whose setters do more than set, and patches that go into them. */
class BeanPatchTest {
    @RegisterExtension
    final Nodes nodes = new Nodes();

    private final Backend backend = JdbcBackend.of(Flaky.memory());

    /** Its words follow from its text. */
    static class Note {
        private String text = "";
        private List<String> words = List.of();

        String getText() {
            return text;
        }

        void setText(String text) {
            this.text = text;
            words = text.isEmpty() ? List.of() : List.of(text.split(" "));
        }

        List<String> getWords() {
            return words;
        }
    }

    private void write(Durable<Note> plugin) {
        try (Stores stores = nodes.start(backend)) {
            stores.use(Nodes.durable("note", new Note(), plugin))
                    .at(Note::getText)
                    .set("two words");
        }
    }

    private Note load(Format<Note> format) {
        return nodes.start(backend)
                .use(Nodes.durable("note", new Note(), Durable.plugin(format)))
                .peek();
    }

    @Test
    void aStoreLoadsAfterASetterHasChangedAListThatHasNoSetter() {
        write(Durable.plugin());

        assertThat(load(Format.of(Note.class)).getWords()).containsExactly("two", "words");
    }

    @Test
    void whatFollowsFromASetterReachesThoseWhoPatchThePlainJson() {
        write(Durable.<Note>plugin().writeBehind(Duration.ofHours(1)));

        assertThat(load(Format.of(Note.class).version(2, json -> json)).getWords())
                .containsExactly("two", "words");
    }

    /** Choosing a wider area clears the narrower ones. */
    static class Address {
        private String country = "";
        private String county = "";
        private String city = "";

        String getCountry() {
            return country;
        }

        void setCountry(String country) {
            if (!country.equals(this.country)) {
                setCounty("");
            }
            this.country = country;
        }

        String getCounty() {
            return county;
        }

        void setCounty(String county) {
            if (!county.equals(this.county)) {
                city = "";
            }
            this.county = county;
        }

        String getCity() {
            return city;
        }

        void setCity(String city) {
            this.city = city;
        }
    }

    @Test
    void aSetterThatResetsAnotherPropertyDoesNotUndoWhatADocumentHolds() {
        Address cork = new Address();
        cork.setCountry("Ireland");
        cork.setCounty("Cork");
        cork.setCity("Cobh");
        Codec<Address> codec = Codec.of("test", Format.of(Address.class), new Address());

        assertThat(codec.read(codec.write(cork), new Address()))
                .usingRecursiveComparison()
                .isEqualTo(cork);
    }

    @Test
    void norDoesItUndoWhatALogHolds() {
        Store<Address> store = Nodes.durable("address", new Address(), Durable.plugin());
        for (String country : List.of("Ireland", "Elsewhere")) {
            Address written;
            try (Stores stores = nodes.start(backend)) {
                State<Address> address = stores.use(store);
                address.at(Address::getCity).set("Bray");
                address.at(Address::getCounty).set("Wicklow");
                address.batch(() -> {
                    address.at(Address::getCountry).set(country);
                    address.at(Address::getCounty).set("Cork");
                    address.at(Address::getCity).set("Cobh");
                });
                written = address.peek();
            }

            assertThat(nodes.start(backend).use(store).peek())
                    .usingRecursiveComparison()
                    .isEqualTo(written);
        }
    }

    @Test
    void aPatchPutsBackAPropertyThatEndedAsItBegan() {
        Address before = new Address();
        before.setCounty("Down");
        before.setCity("Newcastle");
        State<Address> address = State.of(before);

        Codec.of("test", Format.of(Address.class), before).apply("""
                {"format":1,"schema":1,"patch":[{"op":"replace","path":"/county","value":"Wicklow"},
                {"op":"replace","path":"/city","value":""},{"op":"replace","path":"/city","value":"Newcastle"}]}
                """, address);

        assertThat(address.peek())
                .extracting(Address::getCounty, Address::getCity)
                .containsExactly("Wicklow", "Newcastle");
    }

    static class Folder {
        static int reads;

        private Folder inner;

        static Folder nested(int depth) {
            Folder folder = new Folder();
            folder.inner = depth == 0 ? null : nested(depth - 1);
            return folder;
        }

        Folder getInner() {
            reads++;
            return inner;
        }

        void setInner(Folder inner) {
            this.inner = inner;
        }
    }

    @Test
    void equalBeansInsideEachOtherAreComparedOnce() {
        Folder folder = Folder.nested(16);
        Codec<Folder> codec = Codec.of("test", Format.of(Folder.class), folder);
        Folder.reads = 0;

        assertThat(codec.patch(Recorded.storeOf(State.of(folder)), folder, Folder.nested(16)))
                .isEmpty();
        assertThat(Folder.reads).isLessThan(200);
    }
}
