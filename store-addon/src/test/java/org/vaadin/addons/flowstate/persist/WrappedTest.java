package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.vaadin.addons.flowstate.persist.FormatTest.assertFails;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.testing.Task;

/** A value with {@code @JsonValue} comes back as it was, or is refused before it is stored. */
class WrappedTest {
    private static <T> T reloaded(T value) {
        Codec<T> codec = Codec.of("test", Format.<T>standard(), value);
        return codec.read(codec.write(value), value);
    }

    static final class Email {
        private final String user;
        private final String host;

        Email(String user, String host) {
            this.user = user;
            this.host = host;
        }

        @JsonValue
        String text() {
            return user + "@" + host;
        }
    }

    record Contact(Email email) {}

    @Test
    void oneThatNothingCreatesIsRefused() {
        Codec<Contact> codec = Codec.of("test", Format.of(Contact.class), new Contact(null));

        assertFails(
                Reason.UNSUPPORTED, "@JsonCreator", () -> codec.write(new Contact(new Email("ann", "example.org"))));
    }

    @Test
    void noErrorQuotesIt() {
        Codec<Contact> codec = Codec.of("test", Format.of(Contact.class), new Contact(null));
        String stored = "{\"format\":1,\"schema\":1,\"state\":{\"email\":\"ann@example.org\"}}";

        for (ThrowingCallable call : List.<ThrowingCallable>of(
                () -> codec.read(stored, new Contact(null)),
                () -> codec.write(new Contact(new Email("ann", "example.org"))))) {
            StringWriter trace = new StringWriter();
            catchThrowableOfType(FormatException.class, call).printStackTrace(new PrintWriter(trace));
            assertThat(trace.toString()).doesNotContain("ann@");
        }
    }

    static final class Page<T> {
        private final List<T> items;

        @JsonCreator
        Page(List<T> items) {
            this.items = items;
        }

        @JsonValue
        List<T> items() {
            return items;
        }
    }

    record Pages(Page<Task> tasks, Page<Long> ids) {}

    @Test
    void aGenericOneComesBackWithItsDeclaredContent() {
        Pages loaded = reloaded(new Pages(new Page<>(List.of(Task.of(1))), new Page<>(List.of(7L))));

        assertThat(loaded.tasks().items()).isEqualTo(List.of(Task.of(1)));
        assertThat(loaded.ids().items()).isEqualTo(List.of(7L));
    }

    static final class Labels {
        private final Map<String, String> all;

        @JsonCreator
        Labels(Map<String, String> all) {
            this.all = all;
        }

        @JsonValue
        Map<String, String> all() {
            return all;
        }
    }

    @Test
    void aKeyInsideItIsNotTakenForTheNameOfACase() {
        assertThat(reloaded(new Labels(Map.of("@case", "upper"))).all()).isEqualTo(Map.of("@case", "upper"));
    }
}
