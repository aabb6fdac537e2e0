// Attributes of HDF5 files, and copies with columns added.
#include "base/message.hpp"
#include "io/hdf5/hdf5.hpp"
#include "io/hdf5/hdf5_extended_copy.hpp"
#include "io/input.hpp"

#include <doctest/doctest.h>
#include <unistd.h>

#include <filesystem>

using namespace precessa;
using io::hdf5::Handle;
using Names = std::vector<std::string>;
namespace fs = std::filesystem;

namespace {

Handle own(hid_t id) { return {id, "the test's file"}; }

Handle space(std::vector<hsize_t> const& shape) {
  return own(H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr));
}

Handle add_dataset(hid_t file, char const* path, hid_t type, hid_t shape, void const* values) {
  Handle const links = own(H5Pcreate(H5P_LINK_CREATE));
  H5Pset_create_intermediate_group(links, 1);
  Handle dataset = own(H5Dcreate2(file, path, type, shape, links, H5P_DEFAULT, H5P_DEFAULT));
  H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values);
  return dataset;
}

void add_attribute(hid_t object, char const* name, hid_t type, hid_t shape, void const* values) {
  H5Awrite(own(H5Acreate2(object, name, type, shape, H5P_DEFAULT, H5P_DEFAULT)), type, values);
}

struct Sample {
  float q;
  std::int64_t id;
  char const* note;
};
constexpr std::int64_t large_id = (std::int64_t{1} << 60) + 1;

Handle sample_type() {
  Handle type = own(H5Tcreate(H5T_COMPOUND, sizeof(Sample)));
  H5Tinsert(type, "q", offsetof(Sample, q), H5T_NATIVE_FLOAT);
  H5Tinsert(type, "id", offsetof(Sample, id), H5T_NATIVE_INT64);
  H5Tinsert(type, "note", offsetof(Sample, note), io::hdf5::text_type());
  return type;
}

/// An input with both layouts of a table, in a folder of its own.
struct Folder {
  fs::path path = fs::temp_directory_path() / ("precessa-hdf5-" + std::to_string(getpid()));
  std::string input = path / "in.h5", output = path / "out.h5";

  Folder() {
    fs::create_directory(path);
    Handle const file = own(H5Fcreate(input.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT));
    Sample const samples[] = {{0.5F, large_id, "a b"}, {0.25F, 2, ""}, {1, 3, "c"}};
    char const* const words[] = {"srcmass1", "mass1", "q", "r"};
    double const numbers[] = {0.5, 10, 0.25, 20, 1, 30};
    Handle const text = io::hdf5::text_type();
    add_attribute(file, "pairs", text, space({2, 2}), words);
    add_attribute(add_dataset(file, "new/table", sample_type(), space({3}), samples), "f_ref",
                  H5T_NATIVE_DOUBLE, space({}), &numbers[3]);
    add_dataset(file, "new/config/flow", H5T_NATIVE_DOUBLE, space({1}), &numbers[1]);
    add_dataset(file, "old/table/samples", H5T_NATIVE_DOUBLE, space({3, 2}), numbers);
    add_dataset(file, "old/table/parameter_names", text, space({2}), &words[2]);
    H5Lcreate_soft("/new/config", file, "old/config", H5P_DEFAULT, H5P_DEFAULT);
    H5Lcreate_external("absent.h5", "/psd", file, "old/psd", H5P_DEFAULT, H5P_DEFAULT);
  }
  ~Folder() { fs::remove_all(path); }

  auto files() const { return std::distance(fs::directory_iterator(path), {}); }
};

Names last_row(io::Container& file, std::string const& table) {
  io::Table const rows = file.open(table)->read(10);
  Names cells;
  for (io::Column const& column : rows.columns) {
    cells.push_back(column.name + "=" + io::cell_text(column.values, rows.rows() - 1));
  }
  return cells;
}

io::Table added(std::size_t rows, double value) {
  io::Labels status{io::Array<std::uint8_t>(rows), {"ok", "bad"}};
  std::fill(status.codes.begin(), status.codes.end(), 1);
  return {
      {{"tilt", io::constant(rows, value)}, {"q", io::constant(rows, 0.75)}, {"status", status}}};
}

}  // namespace

TEST_CASE_FIXTURE(Folder, "attributes come with their shapes") {
  auto const file = io::open_container(input);
  std::vector<io::Attribute> const root = file->attributes("");
  REQUIRE(root.size() == 1);
  CHECK(root[0].width == 2);
  CHECK(root[0].cells == Names{"srcmass1", "mass1", "q", "r"});
  CHECK(file->attribute("new/table", "f_ref") == "20");
  CHECK(!file->attribute("", "pairs"));
  CHECK(file->attributes("no/such/group").empty());
}

TEST_CASE_FIXTURE(Folder, "a copy has the new columns, and all else as it was") {
  io::Hdf5ExtendedCopy copy(input, output, {"new/table", "old/table"});
  for (char const* table : {"new/table", "old/table"}) {
    auto const sink = copy.open(table, {added(0, 0), 3, {{"options", "none"}}});
    sink->write(added(2, 0.1));
    sink->write(added(1, 0.2));
    sink->finish();
    CHECK(!fs::exists(output));
  }
  copy.finish();

  auto const file = io::open_container(output);
  CHECK(last_row(*file, "new/table") == Names{"q=0.75", "id=3", "note=c", "tilt=0.2", "status=1"});
  CHECK(last_row(*file, "old/table") == Names{"q=0.75", "r=30", "tilt=0.2", "status=1"});
  CHECK(io::cell_text(file->open("new/table")->read(1).columns[1].values, 0) ==
        std::to_string(large_id));
  CHECK(file->attributes("").at(0).cells.size() == 4);
  CHECK(file->attribute("new/table", "f_ref") == "20");
  CHECK(file->attribute("new/table", "precessa_options") == "none");
  CHECK(file->value("old/config/flow") == "10");

  Handle const raw = io::hdf5::open_to_read(output, "the copy");
  Handle const type = own(H5Dget_type(own(H5Dopen2(raw, "new/table", H5P_DEFAULT))));
  CHECK(H5Tequal(own(H5Tget_member_type(type, 0)), H5T_NATIVE_FLOAT) > 0);
  for (auto const& [name, kind] :
       {std::pair("old/config", H5L_TYPE_SOFT), std::pair("old/psd", H5L_TYPE_EXTERNAL)}) {
    H5L_info_t link{};
    H5Lget_info(raw, name, &link, H5P_DEFAULT);
    CHECK(link.type == kind);
  }
}

TEST_CASE_FIXTURE(Folder, "a copy that is not whole leaves no file") {
  CHECK_THROWS_AS(io::Hdf5ExtendedCopy(input, input, {"new/table"}), io::Error);
  CHECK_THROWS_AS(io::Hdf5ExtendedCopy(input, output, {"absent"}), io::Error);
  {
    io::Hdf5ExtendedCopy copy(input, output, {"new/table"});
    io::Table const text{{{"label", io::text_of({})}}};
    CHECK_THROWS_AS(copy.open("new/table", {text, 3, {}}), io::Error);
    auto const sink = copy.open("new/table", {added(0, 0), 3, {}});
    sink->write(added(2, 0));
    CHECK_THROWS_AS(sink->write(added(2, 0)), io::Error);
    CHECK_THROWS_AS(sink->finish(), io::Error);
    CHECK_THROWS_AS(copy.finish(), io::Error);
  }
  CHECK(files() == 1);
}
