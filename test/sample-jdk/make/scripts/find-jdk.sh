# Prints the home of the JDK that stands in for the one that a real checkout builds.
if [ -n "$JAVA_HOME" ]; then
  echo "$JAVA_HOME"
elif [ -x /usr/libexec/java_home ]; then
  /usr/libexec/java_home
else
  dirname "$(dirname "$(readlink -f "$(command -v java)")")"
fi
