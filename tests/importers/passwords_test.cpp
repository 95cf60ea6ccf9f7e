#include "common/passwords.hpp"

#include <gtest/gtest.h>

namespace planarflow::test {
namespace {

TEST(Passwords, AreHiddenInEveryWayOfWritingThem) {
  for (const char* text : {"PG:password=secret", "PG:dbname=a PASSWORD = secret user=b",
                           "PG:password='a\\' secret=' user=b", "PG:password=top secret user=b",
                           "PG:password=***secret", "postgresql://me:se@secret@host/db",
                           "PG:postgresql://host/db?password=secret&port=1"}) {
    EXPECT_EQ(without_passwords(text).find("secret"), std::string::npos) << text;
  }
  EXPECT_EQ(without_passwords("PG:password=x dbname=roads"), "PG:password=*** dbname=roads");
}

}  // namespace
}  // namespace planarflow::test
