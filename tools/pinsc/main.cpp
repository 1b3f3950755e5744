#include "Driver/CommandLine.h"
#include "Driver/ProcessSetup.h"

#include <vector>

int main(int argc, char **argv) {
  pins::setUpProcess();
  return pins::runPinsc(std::vector<std::string>(argv, argv + argc));
}
