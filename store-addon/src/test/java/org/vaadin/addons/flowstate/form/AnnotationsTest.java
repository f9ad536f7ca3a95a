package org.vaadin.addons.flowstate.form;

import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.binder.ValidationResult;
import com.vaadin.flow.di.DefaultInstantiator;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.server.VaadinService;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.validation.groups.Default;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;

public class AnnotationsTest extends InUi {
    interface Strict {}

    @Retention(RetentionPolicy.RUNTIME)
    @Constraint(validatedBy = Matches.class)
    public @interface Matching {
        String message() default "Not allowed";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};
    }

    public static class Matches implements ConstraintValidator<Matching, Team> {
        @Override
        public boolean isValid(Team team, ConstraintValidatorContext context) {
            if (Objects.equals(team.name(), team.motto())) {
                context.disableDefaultConstraintViolation();
                context.buildConstraintViolationWithTemplate("Same as the name")
                        .addPropertyNode("motto")
                        .addConstraintViolation();
                return false;
            }
            return !"Root".equals(team.name());
        }
    }

    record Member(
            int id,
            @NotBlank(message = "Who") String name,
            @Min(value = 18, message = "Adult") int age) {
        @AssertTrue(message = "Too young to be Old")
        public boolean isPlausible() {
            return !"Old".equals(name) || age > 60;
        }
    }

    @Matching
    record Team(
            @NotBlank(message = "Name") @Size(min = 3, message = "Short")
            String name,

            @NotNull(groups = Strict.class, message = "Motto")
            String motto,

            List<@Valid Member> members,
            Member guest,
            List<@NotBlank(message = "Tag") String> tags) {}

    private static final Team TEAM = new Team(
            "Reds",
            null,
            List.of(new Member(1, "Ann", 20), new Member(2, "Bo", 30)),
            new Member(3, "", 0),
            List.of("a"));

    private final Form<Team> form = Form.of(TEAM, Rules.of(Checks::annotations));
    private final State<Team> team = form.state();

    @Test
    void constraintsOnAComponentGiveTheIndicatorAndTheMessage() {
        TextField name = bound(form, new TextField(), team.at(Team::name));
        TextField motto = bound(form, new TextField(), team.at(Team::motto));
        assertThat(List.of(name.isRequiredIndicatorVisible(), motto.isRequiredIndicatorVisible()))
                .containsExactly(true, false);
        _setValue(name, "    ");
        assertThat(error(name)).isEqualTo("Name");
        _setValue(name, "ab");
        assertThat(error(name)).isEqualTo("Short");
    }

    @Test
    void aClassLevelErrorReachesItsPropertyOrElseTheForm() {
        TextField motto = bound(form, new TextField(), team.at(Team::motto));
        _setValue(motto, "Reds");
        assertThat(error(motto)).isEqualTo("Same as the name");
        team.at(Team::name).set("Root");
        assertThat(Sale.problems(team)).containsExactly("(root): Not allowed");
        assertThat(form.summary().getElement().getTextRecursively()).isEqualTo("Not allowed");
    }

    @Test
    void onlyValidCascades() {
        ListState<Member> members = team.list(Team::members, Member::id);
        assertThat(form.valid().get()).isTrue();
        members.item(2).at(Member::age).set(3);
        members.insert(0, new Member(9, null, 40));
        assertThat(Sale.problems(team)).containsExactly("members[id=9].name: Who", "members[id=2].age: Adult");
        assertThat(Validation.of(members.item(1).at(Member::name)).required().get())
                .isTrue();
        assertThat(Validation.of(team.at(Team::guest).at(Member::name))
                        .required()
                        .get())
                .isFalse();
    }

    @Test
    void aConstraintOnAComputedGetterFollowsWhatItReads() {
        State<Member> ann = team.list(Team::members, Member::id).item(1);
        ann.at(Member::name).set("Old");
        assertThat(Sale.problems(team)).containsExactly("members[id=1].plausible: Too young to be Old");
        ann.at(Member::age).set(70);
        assertThat(Sale.problems(team)).isEmpty();
    }

    @Test
    void aConstraintOnItemsStaysWithItsItem() {
        ListState<String> tags = team.list(Team::tags);
        tags.add(" ");
        tags.insert(0, "b");
        assertThat(Sale.problems(team)).containsExactly("tags[2]: Tag");
        tags.at(2).set("c");
        assertThat(Sale.problems(team)).isEmpty();
    }

    @Test
    void groupsAreChosenAndCanBeConditional() {
        State<Team> strict = Form.of(
                        TEAM,
                        Rules.<Team>of(
                                r -> r.when(r.at(Team::name), "Pros"::equals).annotations(Default.class, Strict.class)))
                .state();
        strict.at(Team::name).set("Pros");
        assertThat(Sale.problems(strict)).containsExactly("motto: Motto");
        assertThat(Validation.of(strict.at(Team::motto)).required().get()).isTrue();
        strict.at(Team::name).set("");
        assertThat(Sale.problems(strict)).isEmpty();
    }

    public static class WithoutTheApi implements Supplier<String> {
        @Override
        public String get() {
            Form<Sale> form =
                    Form.of(Sale.START, Rules.of(r -> r.at(Sale::taxNumber).required("Tax")));
            State<String> tax = form.state().at(Sale::taxNumber);
            String worked =
                    Sale.problems(tax) + " " + Validation.of(tax).required().get();
            try {
                Rules.<Sale>of(Checks::annotations);
                return worked;
            } catch (IllegalStateException e) {
                return worked + " " + e.getMessage();
            }
        }
    }

    @Test
    void formsWorkWithoutBeanValidationOnTheClassPath() throws Exception {
        URL[] ours = Stream.of(Form.class, getClass())
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        ClassLoader rest = new ClassLoader(getClass().getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.startsWith("jakarta.validation") || name.startsWith("org.vaadin.addons.flowstate")) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        };
        try (URLClassLoader loader = new URLClassLoader(ours, rest)) {
            Supplier<?> use = (Supplier<?>) loader.loadClass(WithoutTheApi.class.getName())
                    .getConstructor()
                    .newInstance();
            assertThat((String) use.get()).startsWith("[taxNumber: Tax] true Cannot apply annotations without");
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Constraint(validatedBy = IsFree.class)
    public @interface Free {
        String message() default "Taken";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};
    }

    record IsFree(Set<String> taken) implements ConstraintValidator<Free, String> {
        @Override
        public boolean isValid(String name, ConstraintValidatorContext context) {
            return !taken.contains(name);
        }
    }

    record Login(@Free String name) {}

    @Test
    void aConstraintValidatorIsGivenItsBeansByTheInstantiator() throws ReflectiveOperationException {
        VaadinService service = VaadinService.getCurrent();
        Field instantiator = VaadinService.class.getDeclaredField("instantiator");
        instantiator.setAccessible(true);
        instantiator.set(service, new DefaultInstantiator(service) {
            @Override
            public <T> T getOrCreate(Class<T> type) {
                return type == IsFree.class ? type.cast(new IsFree(Set.of("root"))) : super.getOrCreate(type);
            }
        });
        Form<Login> login = Form.of(new Login("ann"), Rules.of(Checks::annotations));
        assertThat(login.valid().get()).isTrue();
        login.state().at(Login::name).set("root");
        assertThat(Sale.problems(login.state())).containsExactly("name: Taken");
    }

    record Guest(@NotBlank String name, String mail, String town) {}

    @Test
    void messagesFollowTheLocaleWhoeverWordsThem() {
        UI.getCurrent().setLocale(Locale.ENGLISH);
        Form<Guest> form = Form.of(new Guest(null, "x", "y"), Rules.of(r -> {
            r.annotations();
            r.at(Guest::mail)
                    .check((mail, context) -> ValidationResult.error(
                            mail + " " + context.getLocale().orElseThrow()));
            r.at(Guest::town)
                    .check(town -> false, town -> town + " " + UI.getCurrent().getLocale());
        }));
        List<TextField> fields = Stream.<SerializableFunction<Guest, String>>of(Guest::name, Guest::mail, Guest::town)
                .map(getter -> bound(form, new TextField(), form.state().at(getter)))
                .toList();
        form.submit();
        assertThat(fields).map(TextField::getErrorMessage).containsExactly("must not be blank", "x en", "y en");

        UI.getCurrent().setLocale(Locale.GERMAN);
        MockVaadin.clientRoundtrip(true);

        assertThat(fields).map(TextField::getErrorMessage).containsExactly("darf nicht leer sein", "x de", "y de");
    }
}
