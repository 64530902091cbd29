import java.lang.reflect.Field;
import java.lang.reflect.Modifier;

/** Prints each static field of a class: its name, its type and its value, with text as UTF-16 code units. */
public class Constants {
    public static void main(String[] args) throws Exception {
        Class<?> type = Class.forName(args[0]);
        // The values of a Scala object are fields of its one instance.
        Object instance = args[0].endsWith("$") ? type.getField("MODULE$").get(null) : null;
        for (Field field : type.getDeclaredFields()) {
            if (Modifier.isStatic(field.getModifiers()) != (instance == null)) continue;
            field.setAccessible(true);
            Object value = field.get(instance);
            boolean isText = value instanceof String || value instanceof Character;
            String kind = isText ? "text" : value instanceof Float ? "float" : value instanceof Double ? "double" : "other";
            String shown = value.toString();
            if (isText) shown = String.join(",", shown.chars().mapToObj(String::valueOf).toList());
            System.out.println(field.getName() + " " + kind + " " + shown);
        }
    }
}
